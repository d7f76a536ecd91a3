// Finds the references to the constant pool in the attributes that hold annotations.
#pragma once

#include <vector>

#include "classfile/class_file.hpp"

namespace edenvm::classfile {

enum class AnnotationAttribute { kPlain, kOfParameters, kOfTypes, kDefaultValue };

// Where each index begins in `body`. None if that is malformed.
std::vector<const uint8_t*> indices_in_annotations(AnnotationAttribute kind, Bytes body);

}  // namespace edenvm::classfile
