# The tests of the Python package, plain and under the sanitizers. PYTHON_TESTS passes options to pytest.

PACKAGES += python3-regex python3-venv mypy git
CHECKS += test-python
SANITIZED_CHECKS += test-python

# Python was not built with ASan, so its run-time library must be loaded first. Python's own leaks
# would drown a report of ours, which test_resources.py looks for instead.
SANITIZED_PYTHON = LD_PRELOAD=$(shell $(CC) -print-file-name=libasan.so) ASAN_OPTIONS=detect_leaks=0 \
                   PYTHONMALLOC=malloc
PYTHON_SUITE := tests/python/test_api.py tests/python/test_hostile.py

.PHONY: test-python test-wheel

test-python: python $(if $(SANITIZE),,$(BUILD)/arex-conform $(BUILD)/arex-serve) ## test the Python package
	$(if $(SANITIZE),$(SANITIZED_PYTHON)) PYTHONPATH=$(BUILD)/python AREX_BUILD=$(BUILD) $(PYTEST) \
	    $(if $(SANITIZE),$(PYTHON_SUITE),tests/python --ignore tests/python/slow) $(PYTHON_TESTS)

# It compiles libarex three times, so it is a stage of CI and no part of `make test`.
test-wheel: wheel python $(BUILD)/arex-conform | $(BUILD)/results ## install the wheel, the sdist and a git URL; run the whole kit on the package
	AREX_BUILD=$(BUILD) $(PYTEST) tests/python/slow $(PYTHON_TESTS)
