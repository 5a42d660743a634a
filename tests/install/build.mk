# Installation from the tarball and from a clone, each into an empty prefix. That builds
# everything twice more, so it is a stage of .ci/run, and no part of `make test`.

PACKAGES += g++ git pkgconf groff-base rustc

.PHONY: test-install

test-install: | $(AFTER_SETUP) ## install from the tarball and from a clone, and use the result
	PYTHONPATH=tests/manuals $(PYTEST) tests/install $(INSTALL_TESTS)
