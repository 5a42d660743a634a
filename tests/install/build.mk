# Installation from the tarball and from a clone, each into an empty prefix.

PACKAGES += g++ git pkgconf groff-base rustc
CHECKS += test-install

.PHONY: test-install

test-install: | $(AFTER_SETUP) ## install from the tarball and from a clone, and use the result
	$(PYTEST) tests/install
