# The tests of the kit, and of both engines with it. KIT_TESTS='-k protocol' passes options to pytest.

PACKAGES += python3-jsonschema
CHECKS += test-conformance certify

$(BUILD)/obj/tests/conformance/%.o: LOCAL_FLAGS := $(KIT_FLAGS)

# Copies of arex-conform with faults planted in them.
FAULTY_CONFORMS := $(addprefix $(BUILD)/arex-conform-,faulty wrong-inspection wrong-rule wrong-pieces)

$(FAULTY_CONFORMS): $(CONFORM_PARTS) | $(BUILD)/arex-corpus
	$(LINK) $^ $(WRAPPED) $(CONFORM_LIBS) -o $@

FAULTY_ENGINES := $(addprefix $(BUILD)/,arex-conform-faulty arex-serve-faulty fuzz-patterns-faulty)

$(FAULTY_ENGINES): $(call objects,tests/conformance/faulty_production.c tests/conformance/faulty_reference.c)
$(FAULTY_ENGINES): private WRAPPED := -Wl,--wrap=arex_best,--wrap=arex_contains,--wrap=arex_lines,--wrap=arex_ref_search

$(BUILD)/arex-serve-faulty: $(SERVE_PARTS)
$(BUILD)/fuzz-patterns-faulty: $(call objects,fuzz/harnesses/fuzz_patterns.c) $(HARNESS_PARTS)
$(BUILD)/arex-serve-faulty $(BUILD)/fuzz-patterns-faulty:
	$(LINK) $^ $(WRAPPED) $(LIBORACLE_LIBS) -o $@

$(BUILD)/arex-conform-wrong-inspection: $(call objects,tests/conformance/faulty_inspection.c)
$(BUILD)/arex-conform-wrong-inspection: private WRAPPED := \
    -Wl,--wrap=arex_inspection_start,--wrap=arex_inspection_cost,--wrap=arex_inspection_longest_match

# Libraries with one line changed, for `certify` to catch. The arguments are a name and the source.
# The right object is a prerequisite so that a change to its headers reaches the wrong one.
define wrong_library
$(BUILD)/$(1)/fault.c: production/library/$(2).c
	@mkdir -p $$(@D)
	sed '$$(FAULT)' $$< > $$@
	@! cmp -s $$< $$@ || { echo "$$<: the line to change is gone" >&2; exit 1; }

$(BUILD)/$(1)/fault.o: LOCAL_FLAGS := -Iproduction/library -Iproduction/include -fvisibility=hidden
$(BUILD)/$(1)/fault.o: $(BUILD)/$(1)/fault.c $(call objects,production/library/$(2).c)
	$$(COMPILE) -c $$< -o $$@

$(BUILD)/$(1)/libarex.o: $(BUILD)/$(1)/fault.o $(filter-out %/$(2).o,$(LIBAREX_OBJECTS))
	$$(call join_library,$$@)

$(BUILD)/arex-conform-$(1): $(BUILD)/$(1)/libarex.o
endef

# In a derivative, substitutions are free.
$(eval $(call wrong_library,wrong-rule,terms/limit_moves))
$(BUILD)/wrong-rule/fault.c: private FAULT := \
    s/emit_edited(&edit, label, move)/emit_edited(kind == AREX_SUBSTITUTION ? unedited : \&edit, label, move)/

# For k edits the filter chooses k pieces, which is one too few.
$(eval $(call wrong_library,wrong-pieces,filters/piece_choice))
$(BUILD)/wrong-pieces/fault.c: private FAULT := s/all = chooser->relaxed->edits + 1/all = MAX(chooser->relaxed->edits, 1)/

.PHONY: test-conformance certify

test-conformance: $(AREX) $(addprefix $(BUILD)/arex-,serve tool conform) $(FAULTY_CONFORMS) $(FAULTY_ENGINES) $(ADAPTERS) ## test the kit, and both engines with it
	AREX_BUILD=$(BUILD) $(PYTEST) tests/conformance $(KIT_TESTS)

# CERTIFY_STATES is the budget for each pattern. Within it, at least so many must get each certificate.
CERTIFY_STATES ?= 1000
CERTIFY_FLOOR ?= 6260
CERTIFY_SEARCH_FLOOR ?= 6060
CERTIFY_CORPUS = $< certify --corpus --max-states $(CERTIFY_STATES) --min-share 90

certify: $(BUILD)/arex-conform ## certify production's DFAs and pieces for every pattern of the corpus that fits
	@echo 'Whole texts:'
	$(CERTIFY_CORPUS) --min-certified $(CERTIFY_FLOOR)
	@echo 'Searches:'
	$(CERTIFY_CORPUS) --min-certified $(CERTIFY_SEARCH_FLOOR) --search
