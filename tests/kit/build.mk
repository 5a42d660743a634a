# The conformance kit: arex-serve, arex-conform, the corpus, and the adapters for other matchers.

KIT := tests/kit

PACKAGES += libxml2-dev nettle-dev python3-pytest python3-jsonschema python3-regex libtre-dev
CHECKS += test-conformance certify
PROGRAMS += $(BUILD)/arex-serve $(BUILD)/arex-conform

LIBXML_FLAGS ?= -isystem /usr/include/libxml2
KIT_FLAGS := $(LIBORACLE_FLAGS) -Ireference -Ireference/include -D_GNU_SOURCE $(LIBXML_FLAGS)

KIT_SUPPORT := $(call objects,$(wildcard $(KIT)/support/*.c))
CONFORM_OBJECTS := $(call objects,$(wildcard $(KIT)/conform/*.c $(KIT)/conform/*/*.c))

$(BUILD)/obj/$(KIT)/%.o $(BUILD)/obj/tests/conformance/%.o: LOCAL_FLAGS := $(KIT_FLAGS)

$(BUILD)/arex-serve: $(call objects,$(KIT)/serve/main.c) $(KIT_SUPPORT) $(LIBORACLE)
	$(LINK) $^ $(LIBORACLE_LIBS) -o $@

$(addprefix $(BUILD)/arex-,conform conform-faulty conform-wrong-rule): $(CONFORM_OBJECTS) $(KIT_SUPPORT) $(LIBGENERATOR) $(LIBORACLE) | $(BUILD)/arex-corpus
	$(LINK) $^ $(WRAPPED) $(LIBORACLE_LIBS) -lxml2 -lnettle -o $@

$(BUILD)/arex-conform-faulty: $(call objects,tests/conformance/planted_faults.c)
$(BUILD)/arex-conform-faulty: private WRAPPED := -Wl,--wrap=arex_best,--wrap=arex_lines

# A library with one wrong derivative rule, for `certify` to catch: substitutions are free.
RULES := production/library/terms/limit_moves
WRONG_RULE := $(BUILD)/wrong-rule

$(WRONG_RULE)/rules.c: $(RULES).c
	@mkdir -p $(@D)
	sed 's/emit_edited(&edit, substitutes(/emit_edited(unedited, substitutes(/' $< > $@
	@! cmp -s $< $@ || { echo "$<: the rule to change is gone" >&2; exit 1; }

# The right object is a prerequisite so that a change to its headers reaches this one.
$(WRONG_RULE)/rules.o: LOCAL_FLAGS := -Iproduction/library -Iproduction/include -I$(dir $(RULES)) -fvisibility=hidden
$(WRONG_RULE)/rules.o: $(WRONG_RULE)/rules.c $(call objects,$(RULES).c)
	$(COMPILE) -c $< -o $@

$(WRONG_RULE)/libarex.o: $(WRONG_RULE)/rules.o $(filter-out %/$(RULES).o,$(LIBAREX_OBJECTS))
	$(CC) -r -nostdlib $^ -o $@
	$(OBJCOPY) --localize-hidden $@

$(BUILD)/arex-conform-wrong-rule: $(WRONG_RULE)/libarex.o

# Before it is installed, arex-conform finds the corpus through this link.
$(BUILD)/arex-corpus:
	@mkdir -p $(@D)
	ln -sfnr corpus $@

# The adapters are left out of `make`, which would otherwise need the matchers that they wrap.
ADAPTERS := $(BUILD)/tre-port
ifeq ($(shell uname -m),x86_64)
PACKAGES += libhyperscan-dev
ADAPTERS += $(BUILD)/hyperscan-port
endif

$(BUILD)/tre-port: MATCHER_LIBS := -ltre
$(BUILD)/hyperscan-port: MATCHER_LIBS := -lhs
$(ADAPTERS): $(BUILD)/%-port: $(call objects,$(KIT)/ports/%.c $(KIT)/ports/spelling.c) $(KIT_SUPPORT) $(LIBORACLE)
	$(LINK) $^ $(LIBORACLE_LIBS) $(MATCHER_LIBS) -o $@

.PHONY: demo corpus certify ports test-conformance

demo: $(BUILD)/arex $(BUILD)/arex-conform ## search a small text, and cross-check the result
	$(BUILD)/arex -E 2 -i -n -s --color=auto lighthouse corpus/demo.txt
	$(BUILD)/arex-conform cross -E 2 -i lighthouse corpus/demo.txt

corpus: $(BUILD)/arex-conform ## have the reference answer every vector afresh
	$(PYTHON) -B tests/vectors/refresh.py $< corpus/vectors

# CERTIFY_STATES is the budget for each pattern.
CERTIFY_STATES ?= 2000

certify: $(BUILD)/arex-conform ## certify production's DFA for every pattern of the corpus that fits
	$< certify --corpus --max-states $(CERTIFY_STATES)

ports: $(BUILD)/arex-conform $(ADAPTERS) ## run the kit on TRE, Python's regex and Hyperscan
	$(PYTHON) -B $(KIT)/ports/survey.py $(BUILD)

# KIT_TESTS='-k protocol' passes options to pytest.
test-conformance: $(addprefix $(BUILD)/arex-,serve tool conform conform-faulty conform-wrong-rule) $(ADAPTERS) ## test the kit, and both engines with it
	AREX_BUILD=$(BUILD) $(PYTHON) -B -m pytest -q -p no:cacheprovider tests/conformance $(KIT_TESTS)
