# fuzz/campaign.py, with AFL++ itself and a harness that is quick to break.

CHECKS += test-campaign

$(BUILD)/stand-in-harness: tests/campaign/stand_in.c | $(AFTER_SETUP)
	@mkdir -p $(@D)
	AFL_QUIET=1 afl-clang-fast -fsanitize=fuzzer $< -o $@

.PHONY: test-campaign

test-campaign: $(BUILD)/stand-in-harness $(STEADY_CLOCK) ## test the script that runs AFL++
	AREX_HARNESS=$< AREX_CLOCK=$(STEADY_CLOCK) $(PYTEST) tests/campaign
