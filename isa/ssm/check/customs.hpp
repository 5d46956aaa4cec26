// What the verifier must be told of SSM.
#pragma once

#include "common/verifier/operations.hpp"

namespace samvm::check {

Customs ssm_customs();

}  // namespace samvm::check
