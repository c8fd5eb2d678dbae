#include "tools/api/run_state.hpp"

namespace linewise {

const Lettering& Run::lettering() const {
  static const Lettering none;
  return state_->evidence ? state_->evidence->lettering : none;
}

}  // namespace linewise
