# The conformance kit: arex-serve, arex-conform, the corpus, and the adapters for other matchers.

KIT := tests/conformance

PACKAGES += libxml2-dev nettle-dev
PROGRAMS += $(BUILD)/arex-serve $(BUILD)/arex-conform

LIBXML_FLAGS ?= -isystem /usr/include/libxml2
KIT_FLAGS := $(LIBORACLE_FLAGS) -I$(KIT) -D_GNU_SOURCE $(LIBXML_FLAGS)

KIT_SUPPORT := $(call objects,$(wildcard $(KIT)/support/*.c))
CONFORM_OBJECTS := $(call objects,$(wildcard $(KIT)/conform/*.c $(KIT)/conform/*/*.c))

$(BUILD)/obj/$(KIT)/%.o: LOCAL_FLAGS := $(KIT_FLAGS)

$(BUILD)/arex-serve: $(call objects,$(KIT)/serve/main.c) $(KIT_SUPPORT) $(LIBORACLE)
	$(LINK) $^ $(LIBORACLE_LIBS) -o $@

$(BUILD)/arex-conform: $(CONFORM_OBJECTS) $(KIT_SUPPORT) $(LIBGENERATOR) $(LIBORACLE) | $(BUILD)/arex-corpus
	$(LINK) $^ $(LIBORACLE_LIBS) -lxml2 -lnettle -o $@

# Before it is installed, arex-conform finds the corpus through this link.
$(BUILD)/arex-corpus:
	@mkdir -p $(@D)
	ln -sfnr corpus $@

.PHONY: demo

demo: $(BUILD)/arex $(BUILD)/arex-conform ## search a small text, and cross-check the result
	$(BUILD)/arex -E 2 -i -n -s --color=auto lighthouse corpus/demo.txt
	$(BUILD)/arex-conform cross -E 2 -i lighthouse corpus/demo.txt
