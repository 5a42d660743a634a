# `make test`: runs every check, even after a failure, and ends with one total.
# A check may leave a JUnit report in $(REPORT). One that leaves none counts as one test.

PACKAGES += python3-pytest

RESULTS := $(BUILD)/results
REPORT = $(RESULTS)/$@.xml
PYTEST = $(PYTHON) -B -m pytest -q -rs -p no:cacheprovider --junitxml=$(REPORT)

SANITIZED := $(BUILD)/sanitized
ALL_RESULTS := $(CHECKS:%=$(RESULTS)/%) $(SANITIZED_CHECKS:%=$(SANITIZED)/results/%)
# One job more than there are cores, since some checks spend much of their time waiting.
EVERY_CORE = $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(($$(nproc) + 1)) --output-sync=target)

.PHONY: test test-sanitized test-sanitized-slow

test: | $(AFTER_SETUP) ## run the tests
	rm -rf $(RESULTS) $(SANITIZED)/results
	$(MAKE) $(EVERY_CORE) --keep-going test-sanitized $(CHECKS:%=$(RESULTS)/%.passed) || true
	$(PYTHON) -B tests/total.py $(ALL_RESULTS)

# Under the sanitizers, -O2 and full debugging data take twice as long to compile, for a tenth off
# the run. Reports keep their lines.
SANITIZED_BUILD = BUILD=$(SANITIZED) SANITIZE=address,undefined CFLAGS='$(CFLAGS) -O1 -g1'

test-sanitized: | $(AFTER_SETUP) ## run only the tests under ASan and UBSan
	$(MAKE) $(SANITIZED_BUILD) $(SANITIZED_CHECKS:%=$(SANITIZED)/results/%.passed)

test-sanitized-slow: | $(AFTER_SETUP) ## run under ASan and UBSan the slow tests that `make test` runs only as built
	$(MAKE) $(SANITIZED_BUILD) $(SLOW_SANITIZED_CHECKS)

# The tests start these programs thousands of times. With one copy of the sanitizers' run-time library
# and nothing to relocate, they start and end in six tenths of the time. Clang does the first unasked.
ifdef SANITIZE
STATIC_SANITIZERS := -static-libasan -static-libubsan
$(AREX) $(addprefix $(BUILD)/arex-,seq tool serve conform): private LINK += -no-pie \
    $(if $(shell $(CC) --version | grep clang),,$(STATIC_SANITIZERS))
endif

# A small quarantine still outlasts a search, and with short traces of allocations it saves a third of
# the time. ASAN_OPTIONS=malloc_context_size=30 brings back the whole traces.
QUICK_ASAN = ASAN_OPTIONS=quarantine_size_mb=8:malloc_context_size=2:$$ASAN_OPTIONS

$(CHECKS) $(SANITIZED_CHECKS) $(SLOW_SANITIZED_CHECKS): | $(RESULTS)

$(RESULTS):
	mkdir -p $@

$(RESULTS)/%.passed: %
	touch $@
