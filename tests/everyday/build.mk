# Jobs that people bring, each a command line for bash.

CHECKS += test-everyday

.PHONY: test-everyday

test-everyday: $(AREX) $(addprefix $(BUILD)/arex-,seq tool conform) ## run everyday jobs in a shell
	AREX_BUILD=$(BUILD) $(PYTEST) tests/everyday
