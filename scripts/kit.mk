# The conformance kit's model, around the user's fdc_adapter; bench/tools/conform/model.py runs this.
# Only Verilator knows what the adapter includes, so the model is built afresh each time.
.PHONY: $(KIT)/fdc_adapter.so need-rtl
.DEFAULT_GOAL := $(KIT)/fdc_adapter.so
include $(dir $(lastword $(MAKEFILE_LIST)))verilate.mk

$(KIT)/fdc_adapter.so: $(MODEL_NEEDS)
	$(call MAKE_MODEL,--no-timing -DADAPTER $(KIT)/part.vh $(HARNESSES)/$(HARNESS).v $(SOURCES),$(if $(filter blocks,$(HARNESS)),-DHAS_CARD))
