// A command's way from the host's write to the sequencer. The chip sees the write at the next beat,
// and the byte arrives a bit later (D30). Unless STRICT, a second write takes the first one's place.
`default_nettype none
module fdc_wd_command #(
    parameter [0:0] STRICT = 1'b0,
    parameter [0:0] RESTORE_AFTER_RESET = 1'b0
) (
    input  wire       clk_i,
    input  wire       ce_i,
    input  wire       rst_i,
    input  wire       beat_i,
    input  wire       write_i,
    input  wire [7:0] data_i,        // if STRICT, what the input latch holds
    input  wire       forced_i,      // the sequencer acts on force_o...
    input  wire       forcing_i,     // ...and has not finished with it
    output reg  [7:0] written_o,
    output reg        from_reset_o,  // written_o is the Restore that reset leaves
    output wire       arrives_o,
    output wire [3:0] conditions_o,  // with arrives_o: those of a Force Interrupt, or none
    output reg        offer_o,       // written_o has arrived; it is lost unless the next beat takes it
    output reg        force_o,       // a Force Interrupt has arrived, and waits
    output wire       on_its_way_o,
    output wire       promised_o     // Busy reads as set already
);
    localparam [3:0] FORCE_INTERRUPT = 4'hD;
    localparam [7:0] SLOWEST_RESTORE = 8'h03;  // D28

    reg written_q, seen_q, is_force_q;

    wire data_is_force = data_i[7:4] == FORCE_INTERRUPT;
    wire is_force = STRICT ? data_is_force : is_force_q;

    assign arrives_o = beat_i && seen_q;
    assign conditions_o = !is_force ? 4'd0 : STRICT ? data_i[3:0] : written_o[3:0];
    assign on_its_way_o = !STRICT && (written_q || seen_q || offer_o);
    assign promised_o = on_its_way_o && !is_force_q && !rst_i;

    always @(posedge clk_i) begin
        if (ce_i && beat_i) begin
            written_q <= 1'b0;
            seen_q <= written_q;
            if (!force_o && !forcing_i) offer_o <= 1'b0;
            if (forced_i) force_o <= 1'b0;
            if (seen_q) begin
                offer_o <= !is_force;
                // On the die a command takes the place of a Force Interrupt that was put off (D31).
                if (is_force || STRICT) force_o <= is_force;
                if (STRICT) written_o <= data_i;
            end
        end

        if (write_i) begin
            written_q <= 1'b1;
            from_reset_o <= 1'b0;
            is_force_q <= data_is_force;
            if (!STRICT) begin
                written_o <= data_i;
                seen_q <= 1'b0;
                offer_o <= 1'b0;
            end
        end

        if (rst_i) begin
            written_q <= 1'b0;
            seen_q <= 1'b0;
            force_o <= 1'b0;
            offer_o <= RESTORE_AFTER_RESET;
            from_reset_o <= RESTORE_AFTER_RESET;
            if (RESTORE_AFTER_RESET) begin
                written_o <= SLOWEST_RESTORE;
                is_force_q <= 1'b0;
            end
        end
    end
endmodule
`default_nettype wire
