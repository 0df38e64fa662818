# make IMAGE=disk.img
DATA := $(shell pkg-config --variable=datadir fdc)
RTL := $(addprefix $(DATA)/rtl/,$(file <$(DATA)/rtl/lists/fdc_wd1772.f))

run: obj_dir/Vtestbench
	$< +image=$(IMAGE)

obj_dir/Vtestbench: testbench.sv
	verilator --binary --top-module testbench $(DATA)/fdc_dpi.sv $< $(RTL) \
		-LDFLAGS $(shell pkg-config --variable=libdir fdc)/libfdc.a
