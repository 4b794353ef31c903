/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM eadisp

#if !defined(EADISP_LINK_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define EADISP_LINK_TRACE_H

#include <linux/tracepoint.h>

DECLARE_EVENT_CLASS(eadisp_bytes,
		    TP_PROTO(int id, const u8 *bytes, size_t len),
		    TP_ARGS(id, bytes, len),
		    TP_STRUCT__entry(__field(int, id)
				     __dynamic_array(u8, bytes, len)),
		    TP_fast_assign(__entry->id = id;
				   memcpy(__get_dynamic_array(bytes), bytes, len);),
		    TP_printk("eadisp%d len=%u %s", __entry->id, __get_dynamic_array_len(bytes),
			      __print_hex(__get_dynamic_array(bytes),
					  __get_dynamic_array_len(bytes))));

/* A packet to the module */
DEFINE_EVENT(eadisp_bytes, eadisp_tx,
	     TP_PROTO(int id, const u8 *bytes, size_t len),
	     TP_ARGS(id, bytes, len));

/* An ACK, a NAK or a packet from the module, intact or not */
DEFINE_EVENT(eadisp_bytes, eadisp_rx,
	     TP_PROTO(int id, const u8 *bytes, size_t len),
	     TP_ARGS(id, bytes, len));

/* A request has joined the queue. */
TRACE_EVENT(eadisp_request,
	    TP_PROTO(int id, unsigned int flags),
	    TP_ARGS(id, flags),
	    TP_STRUCT__entry(__field(int, id)
			     __field(unsigned int, flags)),
	    TP_fast_assign(__entry->id = id;
			   __entry->flags = flags;),
	    TP_printk("eadisp%d flags=%#x", __entry->id, __entry->flags));

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH link
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
