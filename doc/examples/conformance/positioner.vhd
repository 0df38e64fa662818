-- A core in VHDL for `make conform PART=wd1772`: the registers and Type I commands of a WD1772, and
-- nothing else. Its top is its own adapter, with the ports of rtl/parts/fdc_wd1772.v.
-- not offered: force_interrupt motor read_* write_* status reset seek.verify *.density_*
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity fdc_adapter is
    port (
        clk, ce, mr_n, cs_n, r_w           : in  std_logic;
        a                                  : in  std_logic_vector(1 downto 0);
        d_in                               : in  unsigned(7 downto 0);
        d_out                              : out unsigned(7 downto 0);
        d_oe, drq, intrq                   : out std_logic;
        dden_n, rd_n, ip_n, tr00_n, wprt_n : in  std_logic;
        mo, step, dirc, wg, wd             : out std_logic
    );
end entity;

architecture rtl of fdc_adapter is
    constant TICKS_PER_MS : natural := 8000;
    constant PULSE_TICKS  : natural := 32;

    signal command, track, sector, data : unsigned(7 downto 0);
    signal busy, stepped, was_selected  : std_logic;
    signal ticks                        : natural range 0 to 12 * TICKS_PER_MS;
    signal period                       : natural range 0 to 12 * TICKS_PER_MS;
    -- Reset leaves this one alone, so it needs a value here.
    signal inward                       : std_logic := '0';
begin
    period <= 6 * TICKS_PER_MS when command(1 downto 0) = "00" else
              12 * TICKS_PER_MS when command(1 downto 0) = "01" else
              2 * TICKS_PER_MS when command(1 downto 0) = "10" else
              3 * TICKS_PER_MS;
    d_out <= '1' & not wprt_n & "100" & not tr00_n & not ip_n & busy when a = "00" else
             track when a = "01" else
             sector when a = "10" else
             data;
    d_oe <= not cs_n and r_w;
    step <= '1' when ticks > period - 2 * PULSE_TICKS and ticks <= period - PULSE_TICKS else '0';
    dirc <= inward;
    mo <= '1';
    drq <= '0';
    wg <= '0';
    wd <= '0';

    process (clk)
        variable goes_in, moves : boolean;
    begin
        if rising_edge(clk) then
            was_selected <= not cs_n;
            if ticks /= 0 then
                if ce = '1' then
                    ticks <= ticks - 1;
                end if;
            elsif busy = '1' then
                if command(6 downto 4) = "000" then  -- Restore
                    goes_in := false;
                    moves := tr00_n = '1';
                    track <= x"00";
                elsif command(6 downto 4) = "001" then  -- Seek
                    goes_in := data > track;
                    moves := data /= track;
                else
                    goes_in := command(5) = '0' or (command(6) = '0' and inward = '1');
                    moves := stepped = '0';
                end if;
                if moves then
                    inward <= '1' when goes_in else '0';
                    if command(4) = '1' then
                        track <= track + 1 when goes_in else track - 1;
                    end if;
                    stepped <= '1';
                    ticks <= period - 1;
                else
                    busy <= '0';
                    intrq <= '1';
                end if;
            end if;

            if cs_n = '0' and was_selected = '0' then
                if a = "00" then
                    intrq <= '0';
                end if;
                if r_w = '0' and a = "00" then
                    command <= d_in;
                    busy <= '1';
                    stepped <= '0';
                elsif r_w = '0' and a = "01" then
                    track <= d_in;
                elsif r_w = '0' and a = "10" then
                    sector <= d_in;
                elsif r_w = '0' then
                    data <= d_in;
                end if;
            end if;

            if mr_n = '0' then
                command <= x"00";
                busy <= '0';
                intrq <= '0';
                ticks <= 0;
            end if;
        end if;
    end process;
end architecture;
