"""Passes two streams of each kind through GNU Radio's own blocks, from port 6000 on.

Each kind has four ports: two that it reads, then two that it writes. A slow relay
is on 6100 and 6101.
"""

import itertools
import sys

import pmt
from gnuradio import blocks, gr, zeromq

KINDS = [
    (zeromq.pull_source, zeromq.push_sink, False, ()),
    (zeromq.pull_source, zeromq.push_sink, True, ()),
    (zeromq.req_source, zeromq.rep_sink, False, ()),
    (zeromq.req_source, zeromq.rep_sink, True, ()),
    (zeromq.sub_source, zeromq.pub_sink, True, ("iq",)),
]


def every_kind_of_value():
    values = [True, False, None, "word", 7, 1 << 40, 0.5, 1j, (1, "a"), {"a": [1, "b"]}]
    return pmt.make_tuple(
        pmt.make_tuple(*map(pmt.to_pmt, values[:5])),
        pmt.make_tuple(*map(pmt.to_pmt, values[5:])),
        pmt.from_uint64(3),
        pmt.cons(pmt.PMT_T, pmt.PMT_NIL),
        pmt.init_u8vector(3, [1, 2, 3]),
        pmt.init_s16vector(3, [1, 2, 3]),
        pmt.init_f32vector(3, [1, 2, 3]),
        pmt.init_c32vector(3, [1, 2, 3]),
        pmt.init_c64vector(3, [1, 2, 3]),
    )


def tagged_zeros():
    tag = gr.tag_t()
    tag.key = pmt.intern("all")
    tag.value = every_kind_of_value()
    return blocks.vector_source_c([0] * 5000, True, 1, [tag])


def end(block, port, tags=False, key=(), queue=-1):
    address = f"tcp://127.0.0.1:{port}"
    return block(gr.sizeof_gr_complex, 1, address, 100, tags, queue, *key)


graph = gr.top_block()
for (index, kind), antenna in itertools.product(enumerate(KINDS), range(2)):
    source, sink, tags, key = kind
    port = 6000 + 4 * index + antenna
    both = blocks.add_cc()
    graph.connect(end(source, port, tags, key), both, end(sink, port + 2, tags, key))
    graph.connect(tagged_zeros(), (both, 1))
graph.connect(
    end(zeromq.pull_source, 6100, queue=2),
    blocks.throttle(gr.sizeof_gr_complex, 2e6),
    end(zeromq.push_sink, 6101),
)
graph.start()
print("running", flush=True)
sys.stdin.read()
graph.stop()
