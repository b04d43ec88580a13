# For a firmware project that has lcdpack's source, by FetchContent or as a submodule.
cmake_minimum_required(VERSION 3.20)

set_property(GLOBAL PROPERTY LCDPACK_HOST_BUILD "${CMAKE_CURRENT_BINARY_DIR}/host")

# Sets LCDPACK_EXECUTABLE, unless the user has. Make builds it, so no cross-compiler comes into it.
function(lcdpack_build_for_host)
  if(LCDPACK_EXECUTABLE)
    return()
  endif()
  get_property(build GLOBAL PROPERTY LCDPACK_HOST_BUILD)
  get_filename_component(source "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../.." ABSOLUTE)
  find_program(LCDPACK_MAKE NAMES gmake make REQUIRED NO_CMAKE_FIND_ROOT_PATH)
  cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
  execute_process(COMMAND sh "${source}/tools/build/for_host.sh" "${build}" "${LCDPACK_MAKE}" "-j${cores}"
    OUTPUT_VARIABLE program OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(LCDPACK_EXECUTABLE "${program}" PARENT_SCOPE)

  # Another commit of lcdpack is built when the project next is.
  file(GLOB_RECURSE sources "${source}/lib/*" "${source}/formats/*" "${source}/tools/*" "${source}/fonts/*")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/lcdpack-assets.cmake")
