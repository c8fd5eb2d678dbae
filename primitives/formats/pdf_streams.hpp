// Whether the data of a PDF's streams is whole. Poppler draws what it can of one that is not, and often says nothing.
#pragma once

#include "primitives/formats/decoding.hpp"
#include "primitives/formats/pdf_objects.hpp"

namespace linewise {

/// Of a picture that has so many samples to a pixel, and of its masks.
void check_pdf_picture(const PdfObject& picture, int samples, Decoding& decoding);
/// Of the instructions that draw a page, and of the forms that they use.
void check_pdf_drawing(const PdfObject& page, Decoding& decoding);
/// Those of a page or a form, as far as they can be decoded.
std::string pdf_instructions(const PdfObject& owner);

}  // namespace linewise
