# Formatters, linters and type checkers. Tests are linted too; strict typing is for the source.

PACKAGES += clang-format clang-tidy cppcheck flake8 mypy shellcheck

find_files = $(sort $(shell find $(1) -type f -name '$(2)'))
ALL_FOLDERS := production reference fuzz tests
C_FILES = $(call find_files,$(ALL_FOLDERS),*.c)
PYTHON_FILES = $(call find_files,$(ALL_FOLDERS),*.py)
# A folder's Python is source, but for its tests and what only they import.
TEST_SUITES := $(addsuffix /%,$(addprefix tests/,compatibility conformance grep programs python sequences tool))
PYTHON_SOURCE = $(filter-out $(TEST_SUITES) $(wildcard tests/*/test_*.py),$(PYTHON_FILES))
SHELL_FILES = $(shell grep -rlE '^.!/(usr/)?bin/(env )?(ba)?sh' .ci $(ALL_FOLDERS))

.PHONY: lint lint-format lint-c lint-objects lint-cppcheck lint-python lint-shell

lint: lint-format lint-c lint-cppcheck lint-python lint-shell ## run the linters and type checkers

lint-format: | $(AFTER_SETUP)
	clang-format --dry-run --Werror $(C_FILES) $(call find_files,$(ALL_FOLDERS),*.h)

# Building every object apart gives clang-tidy each file's own flags.
lint-c: | $(AFTER_SETUP)
	$(MAKE) BUILD=$(BUILD)/lint CFLAGS='-O2 -Werror' TIDY=clang-tidy lint-objects

lint-objects: $(call objects,$(C_FILES))

CPPCHECK = cppcheck --quiet --error-exitcode=1 --inline-suppr --std=c11 -D__GNUC__ -D__x86_64__ \
           --enable=warning,portability,performance -Iproduction/include

# The engines go apart, since their headers have some names in common.
lint-cppcheck: | $(AFTER_SETUP)
	$(CPPCHECK) -Iproduction/library -Iproduction/programs production
	$(CPPCHECK) -Ireference -Ireference/include -Ifuzz -Itests/kit -Iproduction/programs reference fuzz tests/kit

lint-python: | $(AFTER_SETUP)
	$(PYTHON) -m flake8 $(PYTHON_FILES)
	$(foreach folder,$(sort $(dir $(PYTHON_SOURCE))),MYPYPATH=production/python $(PYTHON) -m mypy --strict --no-error-summary \
	    --cache-dir $(BUILD)/mypy $(filter $(wildcard $(folder)*.py),$(PYTHON_SOURCE)) &&) true

lint-shell: | $(AFTER_SETUP)
	shellcheck $(SHELL_FILES)
