/*
 * Linked last into each harness for AFL++.
 *
 * AFL++ 4.04c gives some functions fewer coverage guards than their code uses, so they read those of
 * the next function. The last function of a program would read past them all, and crash.
 */
void last_function(void)
{
    /* The linker orders guards by the function that each section of them names. C cannot name one. */
    __asm__(".pushsection __sancov_guards, \"awo\", %progbits, last_function\n"
            "spare_guards: .zero 1024\n"
            ".popsection");
}
