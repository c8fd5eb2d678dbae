#pragma once

#include <cstdint>

namespace linewise {

/// The first item of each record of a run. The first six are the kinds of event.
enum Record : uint8_t {
  kPostedRecord,
  kWithdrawnRecord,
  kFiredRecord,
  kRetractedRecord,
  kHeldBackRecord,
  kMessageRecord,
  kElementRecord,
  kNamesRecord,
  kRecollectionRecord,
  kFailureRecord,
  kRecordCount,
};

}  // namespace linewise
