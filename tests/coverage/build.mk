# How much of each engine the tests reach.

PACKAGES += gcovr

COVERAGE := $(BUILD)/coverage
LEAST_COVERAGE := 95
GCOVR = gcovr --root . $(COVERAGE)/obj --exclude production/programs/ \
        --gcov-ignore-parse-errors --fail-under-line $(LEAST_COVERAGE)

.PHONY: coverage covered-runs

covered-runs: test-unit replay-corpus certify $(addprefix $(BUILD)/,arex-serve arex-conform allocation-test)
	$(BUILD)/arex-conform run -- $(BUILD)/arex-serve production
	$(BUILD)/arex-conform run -- $(BUILD)/arex-serve reference
	$(BUILD)/allocation-test

coverage: | $(AFTER_SETUP) ## measure the lines of each engine that the corpora and tests reach
	[ ! -d $(COVERAGE) ] || find $(COVERAGE) -name '*.gcda' -delete
	$(MAKE) BUILD=$(COVERAGE) CFLAGS='-Og --coverage' SANITIZE= covered-runs
	$(GCOVR) --filter reference/
	$(GCOVR) --filter production/
