# The benchmarks: specs/internals/performance.md. BENCH='library threads' runs only those parts.
# Le Charlier's experiments, beside libfa, are in specs/guides/tool.md.

# `make setup` installs only the headers, which the linters read. `make bench` installs the rest.
BENCH_HEADERS := libtre-dev libedlib-dev libaugeas-dev
BENCH_PACKAGES := dict-gcide bowtie-examples wamerican tre-agrep glimpse ugrep time util-linux

BENCH_PROGRAMS := $(BUILD)/bench/edlib_count $(BUILD)/bench/library_times
AUTOMATON_TIMES := $(BUILD)/bench/automaton_times
ifeq ($(shell uname -m),x86_64)
BENCH_HEADERS += libhyperscan-dev
BENCH_PROGRAMS += $(BUILD)/bench/hyperscan_count
endif
PACKAGES += $(BENCH_HEADERS)

$(call objects,$(wildcard tests/bench/*.c)): LOCAL_FLAGS := -Iproduction/include -D_GNU_SOURCE

$(BUILD)/bench/hyperscan_count: PEER_LIBS := -lhs
$(BUILD)/bench/edlib_count: PEER_LIBS := -ledlib
$(BUILD)/bench/library_times: PEER_LIBS := -ltre
$(AUTOMATON_TIMES): PEER_LIBS := -lfa
$(BUILD)/bench/library_times $(AUTOMATON_TIMES): $(LIBAREX)
$(BENCH_PROGRAMS) $(AUTOMATON_TIMES): $(BUILD)/bench/%: $(call objects,tests/bench/%.c)
	@mkdir -p $(@D)
	$(LINK) $^ $(PEER_LIBS) -o $@

.PHONY: bench bench-peers bench-search bench-algebra

bench: ## install arex's peers, and time it beside them (about ten minutes)
	$(MAKE) bench-search
	$(if $(BENCH),,$(MAKE) bench-algebra)

bench-peers: | $(AFTER_SETUP)
	.ci/install-packages $(BENCH_HEADERS) $(BENCH_PACKAGES)

bench-search: bench-peers
	$(MAKE) $(BUILD)/arex $(BENCH_PROGRAMS)
	$(PYTHON) -B tests/bench/bench.py $(BUILD) $(BENCH)

bench-algebra: bench-peers ## time the building of automata beside libfa (about two minutes)
	$(MAKE) $(AUTOMATON_TIMES)
	$(PYTHON) -B tests/bench/automata.py $(AUTOMATON_TIMES)
