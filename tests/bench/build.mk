# The benchmarks: specs/internals/performance.md. BENCH='library threads' runs only those parts.

BENCH_PACKAGES := dict-gcide bowtie-examples wamerican tre-agrep glimpse ugrep time
PACKAGES += $(BENCH_PACKAGES) libtre-dev libedlib-dev

BENCH_PROGRAMS := $(BUILD)/bench/edlib_count $(BUILD)/bench/library_times
ifeq ($(shell uname -m),x86_64)
PACKAGES += libhyperscan-dev
BENCH_PROGRAMS += $(BUILD)/bench/hyperscan_count
endif

$(call objects,$(wildcard tests/bench/*.c)): LOCAL_FLAGS := -Iproduction/include -D_GNU_SOURCE

$(BUILD)/bench/hyperscan_count: PEER_LIBS := -lhs
$(BUILD)/bench/edlib_count: PEER_LIBS := -ledlib
$(BUILD)/bench/library_times: PEER_LIBS := -ltre
$(BUILD)/bench/library_times: $(LIBAREX)
$(BENCH_PROGRAMS): $(BUILD)/bench/%: $(call objects,tests/bench/%.c)
	@mkdir -p $(@D)
	$(LINK) $^ $(PEER_LIBS) -o $@

-include tests/bench/algebra/algebra.mk

.PHONY: bench bench-search

bench: ## time arex beside its peers (about ten minutes)
	$(MAKE) bench-search
	$(if $(BENCH),,$(MAKE) bench-algebra)

bench-search: $(BUILD)/arex $(BENCH_PROGRAMS)
	$(PYTHON) -B tests/bench/bench.py $(BUILD) $(BENCH)
