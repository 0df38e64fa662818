# The public libraries, their installation, and the source archive.
PREFIX ?= /usr/local
OBJCOPY ?= objcopy
VERSION := $(shell sed -n 's/.*define FDC_VERSION "\(.*\)"/\1/p' csim/include/fdc/api.h)
SONAME := libfdc.so.$(firstword $(subst ., ,$(VERSION)))
DESTINATION = $(call QUOTE,$(DESTDIR)$(if $(filter /%,$(firstword $(PREFIX))),,$(CURDIR)/)$(PREFIX))

# Without objcopy the archive works as well, but its internal fdc_ names stay global.
LOCALIZE = $(if $(shell command -v $(OBJCOPY)),$(OBJCOPY) --localize-hidden,cp)
comma := ,
NAME_OPTION = $(if $(findstring -apple-,$(shell $(CC) -dumpmachine)),-install_name$(comma)@rpath/,-soname$(comma))

$(BUILD)/libfdc.a: $(LIBRARY)
	@$(LOCALIZE) $< $(BUILD)/libfdc.o
	@rm -f $@
	@$(AR) rcs $@ $(BUILD)/libfdc.o

$(BUILD)/libfdc.so: $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,$(NAME_OPTION)$(SONAME) $^ -o $@
	@ln -sf libfdc.so $(BUILD)/$(SONAME)

KIT_FILES := $(wildcard bench/tools/conform/*.py) bench/sim/python/programs.py bench/sim/engine/verilated_top.h \
	$(addprefix $(HARNESSES)/,async.v blocks.v glue.cpp) scripts/kit.mk scripts/verilate.mk

.PHONY: install install-lib dist
install-lib: $(PUBLIC_LIBRARIES) ## only the library and its package files; needs no Verilator [PREFIX= DESTDIR=]
	install -d $(DESTINATION)/include/fdc $(DESTINATION)/lib/pkgconfig $(DESTINATION)/lib/cmake/fdc $(DESTINATION)/share/fdc
	install -m 644 csim/include/fdc/*.h $(DESTINATION)/include/fdc
	install -m 644 $(BUILD)/libfdc.a $(DESTINATION)/lib
	install $(BUILD)/libfdc.so $(DESTINATION)/lib/$(SONAME)
	ln -sf $(SONAME) $(DESTINATION)/lib/libfdc.so
	sed 's/@VERSION@/$(VERSION)/' csim/package/fdc.pc > $(DESTINATION)/lib/pkgconfig/fdc.pc
	sed 's/@VERSION@/$(VERSION)/' csim/package/fdc-config-version.cmake > $(DESTINATION)/lib/cmake/fdc/fdc-config-version.cmake
	install -m 644 csim/package/fdc-config.cmake $(DESTINATION)/lib/cmake/fdc
	install -m 644 LICENSE csim/package/fdc_dpi.sv $(DESTINATION)/share/fdc

install: install-lib $(FDCSIM) $(BUILD)/conform_bench $(BUILD)/describe_part models ## also fdcsim, the conformance kit, the RTL, the scenarios and the manual [PREFIX= DESTDIR=]
	install -D $(FDCSIM) $(DESTINATION)/bin/fdcsim
	$(if $(HAS_VERILATOR),@install -D -t $(DESTINATION)/lib/fdc $(call SHARED_OBJECTS,$(MODELS)))
	cp -R rtl vectors doc $(DESTINATION)/share/fdc
	install -t $(DESTINATION)/bin bench/tools/conform/fdc-conform
	install -D -t $(DESTINATION)/lib/fdc $(BUILD)/conform_bench $(BUILD)/describe_part
	cp --parents $(KIT_FILES) $(DESTINATION)/share/fdc

dist: ## a source archive of the last commit, in the build folder
	@mkdir -p $(BUILD)
	git archive --prefix=fdc-$(VERSION)/ -o $(BUILD)/fdc-$(VERSION).tar.gz HEAD
