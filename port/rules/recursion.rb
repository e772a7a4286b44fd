module Rbshim
  module Port
    module Rules
      # rb_protect_inspect and rb_inspecting_p are the two halves of rb_exec_recursive.
      class Recursion < Rule
        INSPECTING = <<-C
static VALUE NAME_i(VALUE object, VALUE unused, int recursive)
{
    return recursive ? Qtrue : Qfalse;
}

/* Is the running method already at work on this object? */
static VALUE NAME(VALUE object)
{
    return rb_exec_recursive(NAME_i, object, Qnil);
}
        C

        PROTECT = <<-C
struct NAME_call {
    VALUE (*function)(VALUE, VALUE);
    VALUE argument;
};

static VALUE NAME_i(VALUE object, VALUE data, int recursive)
{
    struct NAME_call *call = (struct NAME_call *)data;

    return call->function(object, call->argument);
}

static VALUE NAME(VALUE (*function)(VALUE, VALUE), VALUE object, VALUE argument)
{
    struct NAME_call call = {function, argument};

    return rb_exec_recursive(NAME_i, object, (VALUE)&call);
}
        C

        HELPERS = { 'rb_inspecting_p' => INSPECTING, 'rb_protect_inspect' => PROTECT }

        def apply
          each_call(HELPERS.keys) do |call, *|
            call_helper(call, call.name.sub('rb_', ''), HELPERS[call.name])
          end
        end
      end
    end
  end
end
