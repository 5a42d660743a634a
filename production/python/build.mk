# The Python package. `make python` puts it in $(BUILD)/python, for PYTHONPATH; `make wheel` packs it.

PACKAGES += python3-dev

PYTHON_PACKAGE := $(BUILD)/python/arex
PYTHON_OBJECTS := $(call objects,$(wildcard production/python/core/*.c))
PYTHON_FILES_OF_PACKAGE := $(patsubst production/%,$(BUILD)/%,$(wildcard production/python/arex/*.*))
PYTHON_HEADERS = $(shell $(PYTHON) -c 'import sysconfig; print(sysconfig.get_path("include"))')

$(PYTHON_OBJECTS): LOCAL_FLAGS = -Iproduction/include -isystem $(PYTHON_HEADERS) -fPIC -fvisibility=hidden

$(PYTHON_PACKAGE)/_core.abi3.so: $(PYTHON_OBJECTS) $(LIBAREX)
	@mkdir -p $(@D)
	$(LINK) -shared -Wl,--version-script=production/python/core/exports.map $^ -o $@

$(PYTHON_FILES_OF_PACKAGE): $(BUILD)/%: production/%
	@mkdir -p $(@D)
	cp $< $@

.PHONY: python wheel

python: $(PYTHON_PACKAGE)/_core.abi3.so $(PYTHON_FILES_OF_PACKAGE) ## build the Python package, in build/python

# The sdist has the name of the tarball of `make dist`, so these two have a folder of their own.
wheel: | $(AFTER_SETUP) ## build the Python package's wheel and sdist, in build/wheel
	rm -rf $(BUILD)/wheel
	mkdir -p $(BUILD)/wheel
	$(PYTHON) -B production/python/backend.py $(BUILD)/wheel
