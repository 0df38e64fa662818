// The geometry of a raw image from its size, for fdc_drive. Public: see doc/virtual-drive.md.
`default_nettype none
module fdc_geometry #(
    parameter integer MACHINE_BITS = 2  // 4 for the machines after MGT
) (
    input  wire [MACHINE_BITS-1:0] machine,
    input  wire [31:0]             img_size,
    output reg  [31:0]             geometry
);
    localparam [3:0] PC = 4'd0, ATARI_ST = 4'd1, TR_DOS = 4'd2, MGT = 4'd3, BBC_SSD = 4'd4, BBC_DSD = 4'd5,
        ADFS = 4'd6, MSX = 4'd7, COCO = 4'd8, TRS_80 = 4'd9;
    localparam [31:0] NO_SECTORS = 32'd0;
    localparam [2:0] PLAIN = 3'b000, HEAD_ZERO = 3'b100, FM = 3'b001;
    localparam integer FEWEST = 78, MOST = 86;

    function [31:0] shape(input [6:0] cylinders, input two_sides, input [5:0] sectors, input [1:0] size_code,
                          input first_sector, input [4:0] stride, input [2:0] flags);
        shape = {cylinders, two_sides, sectors, size_code, 7'd0, first_sector, stride, flags};
    endfunction

    function [31:0] usual(input [6:0] cylinders, input two_sides, input [5:0] sectors);
        usual = shape(cylinders, two_sides, sectors, 2'd2, 1'b1, 5'd1, PLAIN);
    endfunction

    function [31:0] coco(input [6:0] cylinders, input two_sides);
        coco = shape(cylinders, two_sides, 6'd18, 2'd1, 1'b1, 5'd1, PLAIN);
    endfunction

    reg [3:0] kind;
    integer cylinders, sides, sectors;
    wire [31:0] kilobytes = img_size >> 10;
    wire [31:0] blocks = img_size >> 9;

    always @* begin
        kind = 4'd0;
        kind[MACHINE_BITS-1:0] = machine;
        geometry = NO_SECTORS;
        cylinders = 0;
        sides = 0;
        sectors = 0;
        case (kind)
            PC, MSX: begin
                for (cylinders = 80; cylinders <= MOST; cylinders = cylinders + 1)
                    if (kilobytes == 9 * cylinders) geometry = usual(cylinders[6:0], 1'b1, 6'd9);
                case (kilobytes)
                    160: geometry = usual(7'd40, 1'b0, 6'd8);
                    180: geometry = usual(7'd40, 1'b0, 6'd9);
                    320: geometry = kind == MSX ? usual(7'd80, 1'b0, 6'd8) : usual(7'd40, 1'b1, 6'd8);
                    360: geometry = kind == MSX ? usual(7'd80, 1'b0, 6'd9) : usual(7'd40, 1'b1, 6'd9);
                    640: geometry = usual(7'd80, 1'b1, 6'd8);
                    1200: geometry = usual(7'd80, 1'b1, 6'd15);
                    1440: geometry = usual(7'd80, 1'b1, 6'd18);
                    1680: geometry = usual(7'd80, 1'b1, 6'd21);
                    2880: geometry = usual(7'd80, 1'b1, 6'd36);
                    default: ;
                endcase
            end
            // Of two shapes with one size, that with fewer cylinders wins.
            ATARI_ST:
                for (cylinders = MOST; cylinders >= FEWEST; cylinders = cylinders - 1)
                    for (sides = 1; sides <= 2; sides = sides + 1)
                        for (sectors = 9; sectors <= 22; sectors = sectors + 1)
                            if ((sectors <= 12 || (sides == 2 && sectors >= 18 && sectors != 19)) &&
                                blocks == cylinders * sides * sectors)
                                geometry = usual(cylinders[6:0], sides == 2, sectors[5:0]);
            TR_DOS: geometry = shape(7'd86, 1'b1, 6'd16, 2'd1, 1'b1, 5'd8, HEAD_ZERO);
            MGT: geometry = usual(7'd80, 1'b1, 6'd10);
            BBC_SSD, BBC_DSD: geometry = shape(7'd86, kind == BBC_DSD, 6'd10, 2'd1, 1'b0, 5'd1, HEAD_ZERO | FM);
            ADFS:
                case (kilobytes)
                    160: geometry = shape(7'd40, 1'b0, 6'd16, 2'd1, 1'b0, 5'd1, PLAIN);
                    320: geometry = shape(7'd80, 1'b0, 6'd16, 2'd1, 1'b0, 5'd1, PLAIN);
                    640: geometry = shape(7'd80, 1'b1, 6'd16, 2'd1, 1'b0, 5'd1, PLAIN);
                    800: geometry = shape(7'd80, 1'b1, 6'd5, 2'd3, 1'b0, 5'd1, PLAIN);
                    1600: geometry = shape(7'd80, 1'b1, 6'd10, 2'd3, 1'b0, 5'd1, PLAIN);
                    default: ;
                endcase
            COCO:
                case (blocks)  // nine on a track
                    35 * 9: geometry = coco(7'd35, 1'b0);
                    40 * 9: geometry = coco(7'd40, 1'b0);
                    70 * 9: geometry = coco(7'd35, 1'b1);
                    80 * 9: geometry = coco(7'd40, 1'b1);
                    160 * 9: geometry = coco(7'd80, 1'b1);
                    default: ;
                endcase
            TRS_80:
                for (cylinders = 35; cylinders <= MOST; cylinders = cylinders + 1)
                    if (blocks == 5 * cylinders) geometry = shape(cylinders[6:0], 1'b0, 6'd10, 2'd1, 1'b0, 5'd5, FM);
            default: ;
        endcase
    end
endmodule
`default_nettype wire
