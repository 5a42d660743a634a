# The tests of the kit, and of both engines with it. KIT_TESTS='-k protocol' passes options to pytest.

PACKAGES += python3-jsonschema
CHECKS += test-conformance certify

$(BUILD)/obj/tests/conformance/%.o: LOCAL_FLAGS := $(KIT_FLAGS)

# Copies of arex-conform with faults planted in them.
FAULTY_CONFORMS := $(BUILD)/arex-conform-faulty $(BUILD)/arex-conform-wrong-rule

$(FAULTY_CONFORMS): $(CONFORM_PARTS) | $(BUILD)/arex-corpus
	$(LINK) $^ $(WRAPPED) $(CONFORM_LIBS) -o $@

FAULTY_ENGINES := $(addprefix $(BUILD)/,arex-conform-faulty arex-serve-faulty fuzz-patterns-faulty)

$(FAULTY_ENGINES): $(call objects,tests/conformance/faulty_production.c tests/conformance/faulty_reference.c)
$(FAULTY_ENGINES): private WRAPPED := -Wl,--wrap=arex_best,--wrap=arex_contains,--wrap=arex_lines,--wrap=arex_ref_search

$(BUILD)/arex-serve-faulty: $(SERVE_PARTS)
$(BUILD)/fuzz-patterns-faulty: $(call objects,fuzz/harnesses/fuzz_patterns.c) $(HARNESS_PARTS)
$(BUILD)/arex-serve-faulty $(BUILD)/fuzz-patterns-faulty:
	$(LINK) $^ $(WRAPPED) $(LIBORACLE_LIBS) -o $@

# A library with one wrong derivative rule, for `certify` to catch: substitutions are free.
RULES := production/library/terms/limit_moves
WRONG_RULE := $(BUILD)/wrong-rule

$(WRONG_RULE)/rules.c: $(RULES).c
	@mkdir -p $(@D)
	sed 's/emit_edited(&edit, label, move)/emit_edited(kind == AREX_SUBSTITUTION ? unedited : \&edit, label, move)/' $< > $@
	@! cmp -s $< $@ || { echo "$<: the rule to change is gone" >&2; exit 1; }

# The right object is a prerequisite so that a change to its headers reaches this one.
$(WRONG_RULE)/rules.o: LOCAL_FLAGS := -Iproduction/library -Iproduction/include -I$(dir $(RULES)) -fvisibility=hidden
$(WRONG_RULE)/rules.o: $(WRONG_RULE)/rules.c $(call objects,$(RULES).c)
	$(COMPILE) -c $< -o $@

$(WRONG_RULE)/libarex.o: $(WRONG_RULE)/rules.o $(filter-out %/$(RULES).o,$(LIBAREX_OBJECTS))
	$(call join_library,$@)

$(BUILD)/arex-conform-wrong-rule: $(WRONG_RULE)/libarex.o

.PHONY: test-conformance certify

test-conformance: $(AREX) $(addprefix $(BUILD)/arex-,serve tool conform) $(FAULTY_CONFORMS) $(FAULTY_ENGINES) $(ADAPTERS) ## test the kit, and both engines with it
	AREX_BUILD=$(BUILD) $(PYTEST) tests/conformance $(KIT_TESTS)

# CERTIFY_STATES is the budget for each pattern. Within it, at least CERTIFY_FLOOR must be certified.
CERTIFY_STATES ?= 2000
CERTIFY_FLOOR ?= 5100

certify: $(BUILD)/arex-conform ## certify production's DFA for every pattern of the corpus that fits
	$< certify --corpus --max-states $(CERTIFY_STATES) --min-certified $(CERTIFY_FLOOR)
