# fuzz/campaign.py, with AFL++ itself and a harness that is quick to break; and libarex-fuzz.

CHECKS += test-campaign

$(call objects,$(wildcard tests/campaign/*.c)): LOCAL_FLAGS := -Ifuzz -Ifuzz/library -Ireference/include

$(BUILD)/stand-in-harness: tests/campaign/stand_in.c fuzz/harnesses/counts.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	AFL_QUIET=1 afl-clang-fast -Ifuzz -fsanitize=fuzzer $^ -o $@

.PHONY: test-campaign

test-campaign: $(BUILD)/stand-in-harness $(STEADY_CLOCK) $(LIBAREX_FUZZ) $(LIBAREX_REFERENCE) $(BUILD)/arex-conform ## test the campaigns, and the harness for other matchers
	AREX_BUILD=$(BUILD) AREX_HARNESS=$< AREX_CLOCK=$(STEADY_CLOCK) $(PYTEST) tests/campaign $(CAMPAIGN_TESTS)
