# The kit: liboracle, arex-serve, arex-conform, and the adapters for other matchers.
# To use liboracle, compile with $(LIBORACLE_FLAGS); link $(LIBORACLE), then $(LIBORACLE_LIBS).
#
# A folder may include only those before it in this order: protocol, engines, generator, judge,
# compare, support; then serve, conform and ports, which do not include each other.

include production/programs/common/common.mk

KIT := tests/kit

PACKAGES += libjansson-dev libutf8proc-dev libxml2-dev nettle-dev
PROGRAMS += $(BUILD)/arex-serve $(BUILD)/arex-conform

kit_objects = $(call objects,$(wildcard $(1:%=$(KIT)/%/*.c)))

LIBORACLE := $(BUILD)/liboracle.a
LIBORACLE_FLAGS := -I$(KIT) -Ireference/include $(PROGRAM_FLAGS)
LIBORACLE_OBJECTS := $(call kit_objects,protocol engines generator generator/families judge compare) \
                     $(BUILD)/unicode_json.o
LIBORACLE_LIBS = $(LIBCOMMON) $(LIBAREX) $(LIBREFERENCE) -ljansson -lutf8proc

LIBXML_FLAGS ?= -isystem /usr/include/libxml2
KIT_FLAGS := $(LIBORACLE_FLAGS) $(LIBXML_FLAGS)
KIT_SUPPORT := $(call kit_objects,support)

$(BUILD)/obj/$(KIT)/%.o: LOCAL_FLAGS := $(KIT_FLAGS)

# The generator aims at the edges of Unicode's sets, so it holds the data as a string.
$(BUILD)/unicode_json.o: corpus/unicode.json | $(AFTER_SETUP)
	@mkdir -p $(@D)
	{ echo 'const char unicode_json[] ='; sed 's/["\]/\\&/g; s/.*/"&"/' $<; echo ';'; } > $(@:.o=.c)
	$(CC) $(CFLAGS) -c $(@:.o=.c) -o $@

# It depends on the engines so that whatever links it builds them, and relinks when they change.
$(LIBORACLE): $(LIBORACLE_OBJECTS) $(LIBCOMMON) $(LIBAREX) $(LIBREFERENCE)
	rm -f $@
	$(AR) rcs $@ $(LIBORACLE_OBJECTS)

SERVE_PARTS := $(call kit_objects,serve) $(KIT_SUPPORT) $(LIBORACLE)

$(BUILD)/arex-serve: $(SERVE_PARTS)
	$(LINK) $^ $(LIBORACLE_LIBS) -o $@

CONFORM_PARTS := $(call kit_objects,conform conform/*) $(KIT_SUPPORT) $(LIBORACLE)
CONFORM_LIBS = $(LIBORACLE_LIBS) -lxml2 -lnettle

$(BUILD)/arex-conform: $(CONFORM_PARTS) | $(BUILD)/arex-corpus
	$(LINK) $^ $(CONFORM_LIBS) -o $@

# Before it is installed, arex-conform finds the corpus through this link.
$(BUILD)/arex-corpus:
	@mkdir -p $(@D)
	ln -sfnr corpus $@

# The adapters are left out of `make`, which would otherwise need the matchers that they wrap.
# `make test` uses them to check specs/guides/differences.md.
PACKAGES += libtre-dev python3-regex
ADAPTERS := $(BUILD)/tre-port
ifeq ($(shell uname -m),x86_64)
PACKAGES += libhyperscan-dev
ADAPTERS += $(BUILD)/hyperscan-port
endif

# `make setup` installs only edlib's header, which the linters read. `make ports` installs the rest.
PACKAGES += libedlib-dev pkgconf
SURVEY_PACKAGES := libedlib-dev ugrep glimpse r-base-core r-cran-jsonlite
EDLIB_PORT := $(BUILD)/edlib-port

# The header does not say which version it is.
$(call objects,$(KIT)/ports/edlib.c): LOCAL_FLAGS += \
    -DEDLIB_VERSION='"$(shell pkg-config --modversion edlib-1 2>/dev/null)"'
$(EDLIB_PORT): MATCHER_LIBS := -ledlib
$(BUILD)/tre-port: MATCHER_LIBS := -ltre
$(BUILD)/hyperscan-port: MATCHER_LIBS := -lhs
$(ADAPTERS) $(EDLIB_PORT): $(BUILD)/%-port: $(call objects,$(KIT)/ports/%.c $(KIT)/ports/spelling.c) $(KIT_SUPPORT) $(LIBORACLE)
	$(LINK) $^ $(LIBORACLE_LIBS) $(MATCHER_LIBS) -o $@

.PHONY: demo ports

show = @echo '$$ $(1)' && $(1)

demo: $(BUILD)/arex $(BUILD)/arex-conform ## search a small text, and cross-check the result
	$(call show,$(BUILD)/arex -2 -i -n -s --color=auto lighthouse corpus/demo.txt)
	$(call show,$(BUILD)/arex-conform cross -2 -i lighthouse corpus/demo.txt)

ports: | $(AFTER_SETUP) ## install other matchers, and run the kit on them
	.ci/install-packages $(SURVEY_PACKAGES)
	$(MAKE) $(BUILD)/arex-conform $(BUILD)/arex-serve $(ADAPTERS) $(EDLIB_PORT)
	AREX_BUILD=$(BUILD) $(PYTHON) -B $(KIT)/ports/survey.py
