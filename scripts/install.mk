# The public libraries, their installation, and the source archive.
PREFIX ?= /usr/local
OBJCOPY ?= objcopy
VERSION := $(shell sed -n 's/.*define FDC_VERSION "\(.*\)"/\1/p' csim/include/fdc/api.h)
SONAME := libfdc.so.$(firstword $(subst ., ,$(VERSION)))
TO = '$(DESTDIR)$(if $(filter /%,$(firstword $(PREFIX))),,$(CURDIR)/)$(PREFIX)'

$(BUILD)/libfdc.a: $(LIBRARY)
	@$(OBJCOPY) --localize-hidden $< $(BUILD)/libfdc.o
	@rm -f $@
	@$(AR) rcs $@ $(BUILD)/libfdc.o

$(BUILD)/libfdc.so: $(LIBRARY)
	@$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) $^ -o $@
	@ln -sf libfdc.so $(BUILD)/$(SONAME)

.PHONY: install install-lib dist
install-lib: $(PUBLIC_LIBRARIES) ## only the library and its package files; needs no Verilator [PREFIX= DESTDIR=]
	install -d $(TO)/include/fdc $(TO)/lib/pkgconfig $(TO)/lib/cmake/fdc $(TO)/share/fdc
	install -m 644 csim/include/fdc/*.h $(TO)/include/fdc
	install -m 644 $(BUILD)/libfdc.a $(TO)/lib
	install $(BUILD)/libfdc.so $(TO)/lib/$(SONAME)
	ln -sf $(SONAME) $(TO)/lib/libfdc.so
	sed 's/@VERSION@/$(VERSION)/' csim/package/fdc.pc > $(TO)/lib/pkgconfig/fdc.pc
	sed 's/@VERSION@/$(VERSION)/' csim/package/fdc-config-version.cmake > $(TO)/lib/cmake/fdc/fdc-config-version.cmake
	install -m 644 csim/package/fdc-config.cmake $(TO)/lib/cmake/fdc
	install -m 644 LICENSE csim/package/fdc_dpi.sv $(TO)/share/fdc

install: install-lib $(FDCSIM) ## also fdcsim, the RTL, the scenarios and the manual [PREFIX= DESTDIR=]
	install -D $(FDCSIM) $(TO)/bin/fdcsim
	cp -R rtl vectors doc $(TO)/share/fdc

dist: ## a source archive of the last commit, in the build folder
	@mkdir -p $(BUILD)
	git archive --prefix=fdc-$(VERSION)/ -o $(BUILD)/fdc-$(VERSION).tar.gz HEAD
