// The geometry of a raw image from its size, for fdc_drive. Public: see doc/virtual-drive.md.
`default_nettype none
module fdc_geometry (
    input  wire [1:0]  machine,  // PC, Atari ST, TR-DOS, MGT
    input  wire [31:0] img_size,
    output reg  [31:0] geometry
);
    localparam [1:0] PC = 2'd0, ATARI_ST = 2'd1, TR_DOS = 2'd2;
    localparam integer FEWEST_ST = 78, MOST_ST = 85;

    function [31:0] usual(input [6:0] cylinders, input two_sides, input [5:0] sectors);
        usual = {cylinders, two_sides, sectors, 2'd2, 8'd1, 5'd1, 3'b000};
    endfunction

    integer cylinders, sides, sectors;

    always @* begin
        geometry = usual(7'd86, 1'b1, 6'd9);  // also for a short file
        {cylinders, sides, sectors} = 96'd0;
        case (machine)
            PC:
                case (img_size >> 10)
                    160: geometry = usual(7'd40, 1'b0, 6'd8);
                    180: geometry = usual(7'd40, 1'b0, 6'd9);
                    320: geometry = usual(7'd40, 1'b1, 6'd8);
                    360: geometry = usual(7'd40, 1'b1, 6'd9);
                    1200: geometry = usual(7'd80, 1'b1, 6'd15);
                    1440: geometry = usual(7'd80, 1'b1, 6'd18);
                    1680: geometry = usual(7'd80, 1'b1, 6'd21);
                    2880: geometry = usual(7'd80, 1'b1, 6'd36);
                    default: geometry = usual(7'd80, 1'b1, 6'd9);
                endcase
            ATARI_ST:
                for (cylinders = MOST_ST; cylinders >= FEWEST_ST; cylinders = cylinders - 1)
                    for (sides = 1; sides <= 2; sides = sides + 1)
                        for (sectors = 9; sectors <= 22; sectors = sectors + 1)
                            if ((sectors <= 11 || (sides == 2 && sectors >= 18 && sectors != 19)) &&
                                img_size >> 9 == cylinders * sides * sectors)
                                geometry = usual(cylinders[6:0], sides == 2, sectors[5:0]);
            // Interleave 2, and a head of 0 in every ID.
            TR_DOS: geometry = {7'd86, 1'b1, 6'd16, 2'd1, 8'd1, 5'd8, 3'b100};
            default: geometry = usual(7'd80, 1'b1, 6'd10);
        endcase
    end
endmodule
`default_nettype wire
