# What users get: the shared library, installation, and the tarball.
# The *-core targets are for libarex and arex alone, which need no prover or fuzzer.

# Each folder may also be set by GNU's name for it, in lower case.
PREFIX ?= $(or $(prefix),/usr/local)
BINDIR ?= $(or $(bindir),$(or $(exec_prefix),$(PREFIX))/bin)
LIBDIR ?= $(or $(libdir),$(or $(exec_prefix),$(PREFIX))/lib)
INCLUDEDIR ?= $(or $(includedir),$(PREFIX)/include)
DATADIR ?= $(or $(datadir),$(datarootdir),$(PREFIX)/share)
MANDIR ?= $(or $(mandir),$(DATADIR)/man)
BASHDIR ?= $(DATADIR)/bash-completion/completions
ZSHDIR ?= $(DATADIR)/zsh/site-functions
DOCDIR ?= $(or $(docdir),$(DATADIR)/doc/arex)
INSTALL ?= install
LDCONFIG ?= ldconfig

CORE_PACKAGES := gcc make binutils libc6-dev libjansson-dev $(LOADED_PACKAGES)
PACKAGES += $(CORE_PACKAGES)

VERSION := $(shell sed -n 's/^.define AREX_VERSION "\(.*\)"/\1/p' production/include/arex.h)
# The interface only grows, so the soname stays as it is when the version changes.
SONAME := libarex.so.0
SHARED_LIBRARY := $(BUILD)/libarex.so.$(VERSION)
TARBALL := $(BUILD)/arex-$(VERSION).tar.gz
REFERENCE_SONAME := libarex-reference.so.0
SHARED_REFERENCE := $(BUILD)/libarex-reference.so.$(VERSION)
OTHER_LIBRARIES := $(LIBAREX_REFERENCE) $(SHARED_REFERENCE) $(LIBAREX_FUZZ)
PROGRAMS += $(SHARED_LIBRARY) $(OTHER_LIBRARIES)

OTHER_PROGRAMS := $(filter $(addprefix $(BUILD)/arex-,seq tool serve conform),$(PROGRAMS))
MANUAL = $(shell find specs -type f)
# What goes to DATADIR/arex: with the core, all that the manual may link to or search; then the rest.
CORE_DATA = $(wildcard corpus/demo.txt corpus/tables/* corpus/unicode* corpus/*.schema.json fuzz/ci/* fuzz/examples/*) \
            $(shell find $(KIT)/ports -type f -not -name '*.pyc')
KIT_DATA = $(filter-out $(CORE_DATA),$(shell find corpus -type f))

.PHONY: core setup-core install install-core uninstall dist

core: $(AREX) $(SHARED_LIBRARY) $(LIBAREX) ## build libarex and arex alone

setup-core: ## install only the Debian packages that `make core` needs
	@.ci/install-packages $(CORE_PACKAGES)

$(SHARED_LIBRARY): $(LIBAREX_OBJECTS)
	$(LINK) -shared -Wl,-soname,$(SONAME) $^ -o $@

$(SHARED_REFERENCE): $(LIBREFERENCE_OBJECTS)
	$(LINK) -shared -Wl,-soname,$(REFERENCE_SONAME) $^ -o $@

# $(call pkg_config,FOLDER/NAME) writes NAME.pc: where things are installed, then NAME.pc.in.
pkg_config = printf '%s\n' "prefix=$(PREFIX)" "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" \
    "version=$(VERSION)" | cat - $(1).pc.in > $(BUILD)/$(notdir $(1)).pc

# Each list of files below is run with `put` and `link` to install, or with `take` to remove.
put = $(INSTALL) -d "$(DESTDIR)$(3)" && $(INSTALL) -m $(1) $(2) "$(DESTDIR)$(3)"
link = ln -sf $(1) "$(DESTDIR)$(3)/$(2)"
take = rm -f $(foreach file,$(notdir $(2)),"$(DESTDIR)$(3)/$(file)")

# $(call tree,VERB,FILES,FOLDER) keeps each file's path, less a leading specs/, tests/kit/ or fuzz/.
inner_path = $(patsubst specs/%,%,$(patsubst $(KIT)/%,%,$(patsubst fuzz/%,%,$(1))))
files_of = $(foreach file,$(2),$(if $(filter $(1),$(dir $(file))),$(file)))
tree = $(foreach folder,$(sort $(dir $(2))),\
    $(call $(1),644,$(call files_of,$(folder),$(2)),$(3)/$(call inner_path,$(folder))) &&) true
man_pages = $(foreach name,$(notdir $(1)),$(wildcard production/programs/*/$(name).1 $(KIT)/*/$(name).1))
completions = $(addprefix production/programs/completions/$(1),$(notdir $(2)))

define core_files
$(call $(1),755,$(AREX),$(BINDIR))
$(call $(1),644,production/include/arex.h,$(INCLUDEDIR))
$(call $(1),644,$(LIBAREX) $(SHARED_LIBRARY),$(LIBDIR))
$(call $(2),$(notdir $(SHARED_LIBRARY)),$(SONAME),$(LIBDIR))
$(call $(2),$(SONAME),libarex.so,$(LIBDIR))
$(call $(1),644,$(BUILD)/arex.pc,$(LIBDIR)/pkgconfig)
$(call $(2),arex.pc,libarex.pc,$(LIBDIR)/pkgconfig)
$(call $(1),644,$(call man_pages,$(AREX)),$(MANDIR)/man1)
$(call $(1),644,$(call completions,bash/,$(AREX)),$(BASHDIR))
$(call $(1),644,$(call completions,zsh/_,$(AREX)),$(ZSHDIR))
$(call $(1),644,production/library/libarex.3,$(MANDIR)/man3)
$(call tree,$(1),$(MANUAL),$(DOCDIR))
$(call tree,$(1),$(CORE_DATA),$(DATADIR)/arex)
endef

define other_files
$(call $(1),755,$(OTHER_PROGRAMS),$(BINDIR))
$(call $(1),644,$(call man_pages,$(OTHER_PROGRAMS)),$(MANDIR)/man1)
$(call $(1),644,$(call completions,bash/,$(OTHER_PROGRAMS)),$(BASHDIR))
$(call $(1),644,$(call completions,zsh/_,$(OTHER_PROGRAMS)),$(ZSHDIR))
$(call tree,$(1),$(KIT_DATA),$(DATADIR)/arex)
$(call $(1),644,reference/include/arex_reference.h fuzz/library/arex_fuzz.h,$(INCLUDEDIR))
$(call $(1),644,$(OTHER_LIBRARIES),$(LIBDIR))
$(call $(2),$(notdir $(SHARED_REFERENCE)),$(REFERENCE_SONAME),$(LIBDIR))
$(call $(2),$(REFERENCE_SONAME),libarex-reference.so,$(LIBDIR))
$(call $(1),644,$(BUILD)/arex-reference.pc $(BUILD)/arex-fuzz.pc,$(LIBDIR)/pkgconfig)
$(call $(1),644,reference/arex-reference.3 fuzz/library/arex-fuzz.3,$(MANDIR)/man3)
endef

# $(call relink,FOLDERS,OLD,NEW) points the links that start with OLD, in those folders' pages, at NEW.
relink = for folder in $(1); do sed -i "s|](\(\.\./\)*$(2)|]($$(realpath -ms \
    --relative-to="$$folder" "$(DESTDIR)$(3)" | sed 's/ /%20/g')/|g" "$$folder"*.md || exit; done
PAGE_FOLDERS = $(patsubst specs/%,"$(DESTDIR)$(DOCDIR)/%",$(sort $(dir $(filter %.md,$(MANUAL)))))

# The loader looks in /usr/local/lib only through its cache.
IS_SYSTEM_WIDE = $(if $(DESTDIR),,$(filter /usr/local/lib /usr/lib /usr/lib/%,$(LIBDIR)))
REFRESH_LOADER = $(if $(IS_SYSTEM_WIDE),-$(LDCONFIG))

install-core: core ## install libarex and arex alone
	$(call pkg_config,production/library/arex)
	$(call core_files,put,link)
	$(call relink,$(PAGE_FOLDERS),production/include/,$(INCLUDEDIR))
	$(call relink,$(PAGE_FOLDERS),corpus/,$(DATADIR)/arex/corpus)
	$(call relink,$(PAGE_FOLDERS),$(KIT)/ports/,$(DATADIR)/arex/ports)
	$(call relink,$(PAGE_FOLDERS),fuzz/,$(DATADIR)/arex)
	$(call relink,"$(DESTDIR)$(DATADIR)/arex/corpus/tables/",specs/,$(DOCDIR))
	$(REFRESH_LOADER)
	@echo "Installed in $(DESTDIR)$(PREFIX)"

install: install-core $(OTHER_PROGRAMS) $(OTHER_LIBRARIES) ## install everything under DESTDIR and PREFIX
	$(call pkg_config,reference/arex-reference)
	$(call pkg_config,fuzz/library/arex-fuzz)
	$(call other_files,put,link)
	$(REFRESH_LOADER)

uninstall: ## remove what was installed
	$(call core_files,take,take)
	$(call other_files,take,take)
	for folder in "$(DESTDIR)$(DATADIR)/arex" "$(DESTDIR)$(DOCDIR)"; do \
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
