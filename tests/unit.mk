# One Criterion program from the suites below, run plain and under the sanitizers.
# UNIT='--filter "laws/*"' passes options to it.

PACKAGES += libcriterion-dev
CHECKS += test-unit
SANITIZED_CHECKS += test-unit

UNIT_SUITES := algebra differential library reference submatch
UNIT_TESTS := $(BUILD)/unit-tests
UNIT_OBJECTS := $(call objects,$(wildcard $(UNIT_SUITES:%=tests/%/*.c)))

$(UNIT_OBJECTS): LOCAL_FLAGS := $(LIBORACLE_FLAGS) -Itests -Iproduction/library -Ireference -Ireference/include

$(UNIT_TESTS): $(UNIT_OBJECTS) $(LIBORACLE)
	$(LINK) $^ $(LIBORACLE_LIBS) -lcriterion -pthread -o $@

.PHONY: test-unit test-million

test-unit: $(UNIT_TESTS) ## run the unit and differential tests
	$(QUICK_ASAN) $(UNIT_TESTS) --xml=$(REPORT) $(UNIT)

test-million: $(UNIT_TESTS) ## compare the engines on a million random cases that mix every feature
	AREX_CASES=1000000 $(UNIT_TESTS) --filter random/mixed
