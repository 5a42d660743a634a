# What users get: the shared library, installation, and the tarball.
# The *-core targets are for libarex and arex alone, which need no prover or fuzzer.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
INSTALL ?= install
LDCONFIG ?= ldconfig

CORE_PACKAGES := gcc make binutils libc6-dev libjansson-dev
PACKAGES += $(CORE_PACKAGES)

VERSION := $(shell sed -n 's/^.define AREX_VERSION "\(.*\)"/\1/p' production/include/arex.h)
# The interface only grows, so the soname stays as it is when the version changes.
SONAME := libarex.so.0
SHARED_LIBRARY := $(BUILD)/libarex.so.$(VERSION)
TARBALL := $(BUILD)/arex-$(VERSION).tar.gz
PROGRAMS += $(SHARED_LIBRARY)

OTHER_PROGRAMS := $(filter $(addprefix $(BUILD)/arex-,tool serve conform),$(PROGRAMS))
MANUAL = $(wildcard specs/*/*.md specs/*/*.json specs/*/*.svg)
TABLES = $(wildcard corpus/tables/*)
CORPUS = $(shell find corpus -type f)

.PHONY: core setup-core install install-core uninstall dist

core: $(AREX) $(SHARED_LIBRARY) $(LIBAREX) ## build libarex and arex alone

setup-core: ## install only the Debian packages that `make core` needs
	@.ci/install-packages $(CORE_PACKAGES)

$(SHARED_LIBRARY): $(LIBAREX_OBJECTS)
	$(LINK) -shared -Wl,-soname,$(SONAME) $^ -o $@

# $(call put,MODE,FILES,FOLDER) and $(call take,FILES,FOLDER) install and remove files by name.
put = $(INSTALL) -d "$(DESTDIR)$(3)" && $(INSTALL) -m $(1) $(2) "$(DESTDIR)$(3)"
take = rm -f $(foreach file,$(notdir $(1)),"$(DESTDIR)$(2)/$(file)")
put_corpus = for file in $(1); do $(call put,644,$$file,$(DATADIR)/arex/$${file%/*}) || exit; done
man_pages = $(foreach name,$(notdir $(1)),$(wildcard production/programs/*/$(name).1 $(KIT)/*/$(name).1))

# The loader looks in /usr/local/lib only through its cache.
IS_SYSTEM_WIDE = $(if $(DESTDIR),,$(filter /usr/local/lib /usr/lib /usr/lib/%,$(LIBDIR)))
REFRESH_LOADER = $(if $(IS_SYSTEM_WIDE),-$(LDCONFIG))

install-core: core ## install libarex and arex alone
	$(call put,755,$(AREX),$(BINDIR))
	$(call put,644,production/include/arex.h,$(INCLUDEDIR))
	$(call put,644,$(LIBAREX) $(SHARED_LIBRARY),$(LIBDIR))
	ln -sf $(notdir $(SHARED_LIBRARY)) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libarex.so"
	printf '%s\n' "prefix=$(PREFIX)" "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" "" \
	    "Name: arex" "Description: Approximate regular expressions" "Version: $(VERSION)" \
	    'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -larex' > $(BUILD)/arex.pc
	$(call put,644,$(BUILD)/arex.pc,$(LIBDIR)/pkgconfig)
	ln -sf arex.pc "$(DESTDIR)$(LIBDIR)/pkgconfig/libarex.pc"
	$(call put,644,$(call man_pages,$(AREX)),$(MANDIR)/man1)
	$(call put,644,production/library/libarex.3,$(MANDIR)/man3)
	$(call put,644,$(MANUAL),$(DATADIR)/doc/arex)
	@$(call put_corpus,$(TABLES))
	$(REFRESH_LOADER)

install: install-core $(OTHER_PROGRAMS) ## install everything under DESTDIR and PREFIX
	$(call put,755,$(OTHER_PROGRAMS),$(BINDIR))
	$(call put,644,$(call man_pages,$(OTHER_PROGRAMS)),$(MANDIR)/man1)
	@$(call put_corpus,$(CORPUS))

uninstall: ## remove what was installed
	$(call take,$(AREX) $(OTHER_PROGRAMS),$(BINDIR))
	$(call take,arex.h,$(INCLUDEDIR))
	$(call take,$(LIBAREX) $(SHARED_LIBRARY) $(SONAME) libarex.so,$(LIBDIR))
	$(call take,arex.pc libarex.pc,$(LIBDIR)/pkgconfig)
	$(call take,$(call man_pages,$(AREX) $(OTHER_PROGRAMS)),$(MANDIR)/man1)
	$(call take,libarex.3,$(MANDIR)/man3)
	@$(call take,$(MANUAL),$(DATADIR)/doc/arex)
	@for file in $(CORPUS); do rm -f "$(DESTDIR)$(DATADIR)/arex/$$file"; done
	for folder in "$(DESTDIR)$(DATADIR)/arex" "$(DESTDIR)$(DATADIR)/doc/arex"; do \
	    [ ! -d "$$folder" ] || find "$$folder" -type d -empty -delete; done
	$(REFRESH_LOADER)

# In a clone, the files that git tracks; in an unpacked tarball, all but what was built.
LIST_SOURCES = $(if $(wildcard .git),git ls-files,\
    find . \( -path ./build -o -path './$(BUILD)' -o -name __pycache__ \) -prune -o ! -type d -printf '%P\n')

dist: ## make a tarball of the source
	@mkdir -p $(BUILD)
	$(LIST_SOURCES) | LC_ALL=C sort > $(BUILD)/dist-files
	tar -czf $(TARBALL) --owner=0 --group=0 --numeric-owner \
	    --transform 's,^,arex-$(VERSION)/,S' -T $(BUILD)/dist-files
