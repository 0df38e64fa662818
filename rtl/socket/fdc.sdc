# Example constraints, for fdc_wd1772_socket at 50 MHz. Inside a design of your own a part needs only
# the clock: every path is one cycle of clk, with no exceptions.
create_clock -name clk -period 20.000 [get_ports {clk}]

# Each of these passes a synchronizer. Keep the bus's lines close together all the same.
set_max_delay 10.000 -from [get_ports {clk_pin mr_n cs_n r_w a[*] dal[*]}]
set_false_path -from [get_ports {dden_n rd_n ip_n tr00_n wprt_n}]

# What the pads add comes on top of the times in doc/timing-vectors.md.
set_max_delay 20.000 -to [get_ports {dal[*] d_oe drq intrq}]
set_false_path -to [get_ports {mo step dirc wg wd}]
