/* Faults in C++. */
#include "shapes.h"

#include <map>
#include <string>
#include <vector>

namespace {

class Queue {
  public:
    std::vector<VALUE> waiting;
    std::map<int, VALUE> named;
};

void queue_mark(Queue *q)
{
    for (size_t i = 0; i < q->waiting.size(); i++) rb_gc_mark(q->waiting[i]); /* FIX */
}
void queue_free(Queue *q) { delete q; }
VALUE queue_new(VALUE, VALUE item)
{
    Queue *q = new Queue;
    q->waiting.push_back(item);
    return Data_Wrap_Struct(cBox, queue_mark, queue_free, q);
}
VALUE queue_front(VALUE, VALUE box) { return static_cast<Queue *>(DATA_PTR(box))->waiting.front(); }

VALUE new_then_raise(VALUE, VALUE number)
{
    NUM2INT(number); /* FIX */
    int *totals = new int[4];
    totals[0] = NUM2INT(number);
    delete[] totals;
    return Qnil;
}

VALUE destructor_skipped(VALUE, VALUE number)
{
    NUM2INT(number); /* FIX */
    std::vector<int> counts(100);
    counts[0] = NUM2INT(number);
    return Qnil;
}

struct Names { static VALUE fallback; };
VALUE Names::fallback;
VALUE fallback_name(VALUE) { return Names::fallback; }

VALUE through_std_string(VALUE, VALUE text)
{
    static std::map<std::string, int> seen;
    std::string copy(RSTRING_PTR(text), RSTRING_LEN(text));
    copy += " and enough more to leave the small buffer";
    seen[copy]++;
    return rb_str_new(copy.data(), copy.size());
}

}

extern "C" void Init_cpp(void)
{
    Names::fallback = rb_str_new2("fallback");
    rb_global_variable(&Names::fallback); /* FIX */
    EXPORT(queue_new, 1);
    EXPORT(queue_front, 1);
    EXPORT(new_then_raise, 1);
    EXPORT(destructor_skipped, 1);
    EXPORT(fallback_name, 0);
    EXPORT(through_std_string, 1);
}
