/* rbshim-ruby: the interpreter, with ruby's own options. */
#include "ruby.h"

int main(int argc, char **argv) {
    RUBY_INIT_STACK
    ruby_init();
    ruby_options(argc, argv);
    ruby_run();
}
