#include "formats/formats.hpp"

#include "formats/json/json.hpp"

namespace matsched {

const std::vector<Format>& formats() {
    // Where two formats share an extension, the first that recognises a file reads it.
    static const std::vector<Format> table = {
        json_format(),
    };
    return table;
}

}  // namespace matsched
