# The benchmarks: specs/internals/performance.md. BENCH='library threads' runs only those parts.
# SEED and DRAWS choose the drawn searches, and ONLY is a pattern for the names of cliffs and draws.

# `make setup` installs only the headers, which the linters read. `make bench` installs the rest.
BENCH_HEADERS := libtre-dev libedlib-dev libaugeas-dev
BENCH_PACKAGES := dict-gcide bowtie-examples wamerican tre-agrep glimpse ugrep ripgrep time util-linux python3-regex python3-dev
# These build the commit that the cliffs are measured against.
BENCH_PACKAGES += git unicode-data
CHART_PACKAGES := python3-matplotlib
# The peers and the data of the part `sequences`, which are large, and are left out with it.
BENCH_PACKAGES += $(if $(filter sequences,$(or $(BENCH),sequences)),\
    seqkit emboss cutadapt gasic-examples qcat qcat-examples)

BENCH_PROGRAMS := $(BUILD)/bench/edlib_count $(BUILD)/bench/library_times
AUTOMATON_TIMES := $(BUILD)/bench/automaton_times
ifeq ($(shell uname -m),x86_64)
BENCH_HEADERS += libhyperscan-dev
BENCH_PROGRAMS += $(BUILD)/bench/hyperscan_count
endif
PACKAGES += $(BENCH_HEADERS)

YARDSTICK := $(BUILD)/bench/yardstick
YARDSTICK_OBJECTS := $(call objects,$(wildcard tests/bench/yardstick/*.c))
$(YARDSTICK_OBJECTS): LOCAL_FLAGS = $(PROGRAM_FLAGS)
$(YARDSTICK): $(YARDSTICK_OBJECTS) $(LIBCOMMON) $(LIBAREX)
	@mkdir -p $(@D)
	$(LINK) $^ $(PROGRAM_LIBS) -o $@

$(call objects,$(wildcard tests/bench/*.c)): LOCAL_FLAGS := -Iproduction/include -D_GNU_SOURCE

$(BUILD)/bench/hyperscan_count: PEER_LIBS := -lhs
$(BUILD)/bench/edlib_count: PEER_LIBS := -ledlib
$(BUILD)/bench/library_times: PEER_LIBS := -ltre
$(AUTOMATON_TIMES): PEER_LIBS := -lfa
$(BUILD)/bench/library_times $(AUTOMATON_TIMES): $(LIBAREX)
$(BENCH_PROGRAMS) $(AUTOMATON_TIMES): $(BUILD)/bench/%: $(call objects,tests/bench/%.c)
	@mkdir -p $(@D)
	$(LINK) $^ $(PEER_LIBS) -o $@

# The cliffs are measured against this commit, which is built as it stood.
BEFORE_THE_CLIFFS := 0e2728b
OLD_AREX := $(BUILD)/bench/old/build/arex
$(OLD_AREX):
	git cat-file -e $(BEFORE_THE_CLIFFS) || { echo 'the cliffs need the whole history: git fetch --unshallow' >&2; false; }
	mkdir -p $(BUILD)/bench/old
	git archive $(BEFORE_THE_CLIFFS) | tar -x -C $(BUILD)/bench/old
	$(MAKE) -s -C $(BUILD)/bench/old BUILD=build build/arex

.PHONY: bench bench-peers bench-search bench-algebra figures

bench: ## install arex's peers, and time it beside them (about twenty minutes)
	$(MAKE) bench-search
	$(if $(BENCH),,$(MAKE) bench-algebra)

bench-peers: | $(AFTER_SETUP)
	.ci/install-packages $(BENCH_HEADERS) $(BENCH_PACKAGES) $(CHART_PACKAGES)

bench-search: bench-peers
	$(MAKE) $(BUILD)/arex $(AREX_SEQ) $(BENCH_PROGRAMS) $(YARDSTICK) python $(if $(filter cliffs,$(or $(BENCH),cliffs)),$(OLD_AREX))
	$(PYTHON) -B tests/bench/bench.py $(BUILD) $(BENCH) --only '$(ONLY)' $(SEED:%=--seed %) $(DRAWS:%=--draws %)

bench-algebra: bench-peers ## time the building of automata beside libfa (about two minutes)
	$(MAKE) $(AUTOMATON_TIMES)
	$(PYTHON) -B tests/bench/automata.py $(AUTOMATON_TIMES)

figures: | $(AFTER_SETUP) ## copy the last results of `make bench` into the manual, its chart and the README
	.ci/install-packages $(CHART_PACKAGES)
	$(PYTHON) -B tests/bench/figures.py $(BUILD)
