# `make test`: runs every check, even after a failure, and ends with one total.
# A check may leave a JUnit report in $(REPORT). One that leaves none counts as one test.

PACKAGES += python3-pytest

RESULTS := $(BUILD)/results
REPORT = $(RESULTS)/$@.xml
PYTEST = $(PYTHON) -B -m pytest -q -rs -p no:cacheprovider --junitxml=$(REPORT)

SANITIZED := $(BUILD)/sanitized
ALL_RESULTS := $(CHECKS:%=$(RESULTS)/%) $(SANITIZED_CHECKS:%=$(SANITIZED)/results/%)
EVERY_CORE = $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc) --output-sync=target)

.PHONY: test test-sanitized

test: | $(AFTER_SETUP) ## run the tests
	rm -rf $(RESULTS) $(SANITIZED)/results
	$(MAKE) $(EVERY_CORE) --keep-going test-sanitized $(CHECKS:%=$(RESULTS)/%.passed) || true
	$(PYTHON) -B tests/total.py $(ALL_RESULTS)

# Under the sanitizers, -O2 and full debugging data take twice as long to compile, for a tenth off
# the run. Reports keep their lines.
test-sanitized: | $(AFTER_SETUP) ## run only the tests under ASan and UBSan
	$(MAKE) BUILD=$(SANITIZED) SANITIZE=address,undefined CFLAGS='$(CFLAGS) -O1 -g1' \
	    $(SANITIZED_CHECKS:%=$(SANITIZED)/results/%.passed)

$(CHECKS) $(SANITIZED_CHECKS): | $(RESULTS)

$(RESULTS):
	mkdir -p $@

$(RESULTS)/%.passed: %
	touch $@
