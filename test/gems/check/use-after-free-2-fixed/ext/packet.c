#include "ruby.h"

static VALUE packet_frame(VALUE self, VALUE payload)
{
    VALUE packet = rb_str_buf_new(64);
    char *header;

    StringValue(payload);
    rb_str_cat(packet, "?", 1);
    rb_str_append(packet, payload);
    header = RSTRING(packet)->ptr;
    header[0] = RSTRING(payload)->len & 0x7f;
    return packet;
}

void Init_packet(void)
{
    rb_define_module_function(rb_define_module("Packet"), "frame", packet_frame, 1);
}
