# From the npm package: include(node_modules/lcdpack/lcdpack.cmake) gives lcdpack_add_assets().
find_program(LCDPACK_LAUNCHER node REQUIRED NO_CMAKE_FIND_ROOT_PATH)
set(LCDPACK_EXECUTABLE "${CMAKE_CURRENT_LIST_DIR}/lcdpack.js")
include("${CMAKE_CURRENT_LIST_DIR}/lcdpack-assets.cmake")
