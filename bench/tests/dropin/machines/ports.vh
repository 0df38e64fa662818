// What every small machine has: a CPU's bus, and MiSTer's block interface for two images.
input  wire        clk, reset,
input  wire [15:0] addr,
input  wire        rd, wr,
input  wire [7:0]  d_in,
output wire [7:0]  d_out,
input  wire [1:0]  img_mounted, sd_ack,
input  wire [31:0] img_size,
input  wire [8:0]  sd_buff_addr,
input  wire [15:0] sd_buff_dout,
input  wire        sd_buff_wr,
output wire [31:0] sd_lba,
output wire [1:0]  sd_rd, sd_wr,
output wire [15:0] sd_buff_din
