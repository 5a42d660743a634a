# The library when allocations fail, plain and under ASan and UBSan; and with threads, under TSan.

CHECKS += test-threads test-allocation
SLOW_SANITIZED_CHECKS += test-allocation

ROBUSTNESS_OBJECTS := $(call objects,$(wildcard tests/robustness/*.c))
TOUR_OBJECTS := $(call objects,$(wildcard tests/robustness/tour*.c) tests/robustness/scenarios.c)

$(ROBUSTNESS_OBJECTS): LOCAL_FLAGS := -Iproduction/include -D_POSIX_C_SOURCE=200809L -pthread

$(BUILD)/allocation-test: $(call objects,tests/robustness/allocation.c) $(TOUR_OBJECTS) $(LIBAREX)
	$(LINK) $^ -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free -o $@

$(BUILD)/threads-test: $(call objects,tests/robustness/threads.c) $(TOUR_OBJECTS) $(LIBAREX)
	$(LINK) $^ -pthread -o $@

.PHONY: test-allocation test-threads

test-allocation: $(BUILD)/allocation-test ## fail each of the library's allocations in turn
	$(QUICK_ASAN) $<

test-threads: | $(AFTER_SETUP) ## share a pattern between threads, and run arex -j, under TSan
	$(MAKE) BUILD=$(BUILD)/tsan SANITIZE=thread CFLAGS='-O1 -g1' $(BUILD)/tsan/threads-test $(BUILD)/tsan/arex
	$(BUILD)/tsan/threads-test
	AREX=$(BUILD)/tsan/arex $(PYTEST) tests/grep/test_threads.py
