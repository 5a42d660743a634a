# Le Charlier's experiments, beside libfa: specs/guides/tool.md.

PACKAGES += libaugeas-dev util-linux

AUTOMATON_TIMES := $(BUILD)/bench/automaton_times
AUTOMATON_TIMES_OBJECT := $(call objects,tests/bench/algebra/automaton_times.c)

$(AUTOMATON_TIMES_OBJECT): LOCAL_FLAGS := -Iproduction/include -D_GNU_SOURCE

$(AUTOMATON_TIMES): $(AUTOMATON_TIMES_OBJECT) $(LIBAREX)
	@mkdir -p $(@D)
	$(LINK) $^ -lfa -o $@

.PHONY: bench-algebra

bench-algebra: $(AUTOMATON_TIMES) ## time the building of automata beside libfa (about two minutes)
	$(PYTHON) -B tests/bench/algebra/experiments.py $(AUTOMATON_TIMES)
