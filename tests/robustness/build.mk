# The library when allocations fail, under ASan and UBSan; and with threads, under TSan.

CHECKS += test-threads
SANITIZED_CHECKS += test-allocation

ROBUSTNESS_OBJECTS := $(call objects,$(wildcard tests/robustness/*.c))
TOUR_OBJECTS := $(call objects,$(wildcard tests/robustness/tour*.c) tests/robustness/scenarios.c)

$(ROBUSTNESS_OBJECTS): LOCAL_FLAGS := -Iproduction/include -D_POSIX_C_SOURCE=200809L -pthread

$(BUILD)/allocation-test: $(call objects,tests/robustness/allocation.c) $(TOUR_OBJECTS) $(LIBAREX)
	$(LINK) $^ -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free -o $@

$(BUILD)/threads-test: $(call objects,tests/robustness/threads.c) $(TOUR_OBJECTS) $(LIBAREX)
	$(LINK) $^ -pthread -o $@

.PHONY: test-allocation test-threads

# A small quarantine still outlasts a tour, and with short stack traces it halves the time.
test-allocation: $(BUILD)/allocation-test ## fail each of the library's allocations in turn
	ASAN_OPTIONS=quarantine_size_mb=8:malloc_context_size=2 $<

test-threads: | $(AFTER_SETUP) ## share a pattern between threads, and run arex -j, under TSan
	$(MAKE) BUILD=$(BUILD)/tsan SANITIZE=thread CFLAGS='-O1 -g' $(BUILD)/tsan/threads-test $(BUILD)/tsan/arex
	$(BUILD)/tsan/threads-test
	AREX=$(BUILD)/tsan/arex $(PYTEST) tests/grep/test_threads.py
