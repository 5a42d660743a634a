# What all the programs have in common: their options, files, manuals and completions.

PACKAGES += zsh
CHECKS += test-programs
SLOW_SANITIZED_CHECKS += test-programs

.PHONY: test-programs

test-programs: $(EVERY_COMMAND) ## test that every program reads options and files alike
	AREX_BUILD=$(BUILD) $(PYTEST) tests/programs $(if $(SANITIZE),--ignore=tests/programs/test_manuals.py)
