/* The older names of arex_reference.h, for the sources that still use them. */
#ifndef REFERENCE_H
#define REFERENCE_H

#include "arex_reference.h"

#define REFERENCE_NULL AREX_REF_NULL
#define REFERENCE_ICASE AREX_REF_ICASE
#define REFERENCE_BYTES AREX_REF_BYTES
#define REFERENCE_LITERAL AREX_REF_LITERAL
#define REFERENCE_INFIX AREX_REF_INFIX
#define REFERENCE_NEWLINE AREX_REF_NEWLINE
#define REFERENCE_OK AREX_REF_OK
#define REFERENCE_SYNTAX AREX_REF_SYNTAX
#define REFERENCE_LIMIT AREX_REF_LIMIT
#define REFERENCE_UNSUPPORTED AREX_REF_UNSUPPORTED
#define REFERENCE_REQUEST AREX_REF_REQUEST
#define REFERENCE_OVER_BUDGET AREX_REF_OVER_BUDGET
#define REFERENCE_INTERNAL AREX_REF_INTERNAL
#define REFERENCE_MATCH AREX_REF_MATCH
#define REFERENCE_ENDS AREX_REF_ENDS
#define REFERENCE_BEST AREX_REF_BEST
#define REFERENCE_ALL AREX_REF_ALL
#define REFERENCE_POSIX AREX_REF_POSIX
#define REFERENCE_PRE_ORDER AREX_REF_PRE_ORDER
#define REFERENCE_POST_ORDER AREX_REF_POST_ORDER
#define REFERENCE_INS AREX_REF_INS
#define REFERENCE_DEL AREX_REF_DEL
#define REFERENCE_SUB AREX_REF_SUB
#define REFERENCE_SWAP AREX_REF_SWAP
#define REFERENCE_RULE AREX_REF_RULE
#define REFERENCE_EXACT AREX_REF_EXACT
#define reference_flag arex_ref_flag
#define reference_bytes arex_ref_bytes
#define reference_rule arex_ref_rule
#define reference_table arex_ref_table
#define reference_options arex_ref_options
#define reference_status arex_ref_status
#define reference_error arex_ref_error
#define reference_op arex_ref_op
#define reference_match arex_ref_match
#define reference_matches arex_ref_matches
#define reference_pattern arex_ref_pattern
#define reference_compile arex_ref_compile
#define reference_search arex_ref_search
#define reference_free arex_ref_free
#define reference_policy arex_ref_policy
#define reference_span arex_ref_span
#define reference_groups arex_ref_groups
#define reference_edit_kind arex_ref_edit_kind
#define reference_edit arex_ref_edit
#define reference_script arex_ref_script
#define reference_align arex_ref_align
#define reference_end arex_ref_end
#define reference_kinds arex_ref_kinds

#endif
