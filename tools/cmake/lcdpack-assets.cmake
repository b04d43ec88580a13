cmake_policy(PUSH)
cmake_policy(VERSION 3.20)

# lcdpack_add_assets(TARGET MANIFEST [NAME name] [RUNTIME])
# Compiles the manifest's assets into the target, which can then include "assets.h" (or name.h).
# RUNTIME also adds lcdpack_rt.c and .h.
function(lcdpack_add_assets target manifest)
  cmake_parse_arguments(PARSE_ARGV 2 given "RUNTIME" "NAME" "")
  if(given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "lcdpack_add_assets takes NAME and RUNTIME, not ${given_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT given_NAME)
    set(given_NAME assets)
  endif()
  if(COMMAND lcdpack_build_for_host)
    lcdpack_build_for_host()
  endif()
  get_filename_component(manifest "${manifest}" ABSOLUTE)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/lcdpack/${target}")
  set(base "${folder}/${given_NAME}")

  # The step's output is a stamp, so that C which has not changed is not compiled again.
  add_custom_command(OUTPUT "${base}.stamp"
    BYPRODUCTS "${base}.c" "${base}.h"
    COMMAND ${LCDPACK_LAUNCHER} "${LCDPACK_EXECUTABLE}" build "${manifest}" -o "${base}.c"
      --depfile "${base}.d" --stamp "${base}.stamp"
    DEPENDS "${manifest}" "${LCDPACK_EXECUTABLE}"
    DEPFILE "${base}.d"
    COMMENT "Packing ${given_NAME}"
    VERBATIM)
  add_custom_target(${target}_${given_NAME} DEPENDS "${base}.stamp")
  add_dependencies(${target} ${target}_${given_NAME})
  target_sources(${target} PRIVATE "${base}.c")
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")

  if(given_RUNTIME)
    execute_process(COMMAND ${LCDPACK_LAUNCHER} "${LCDPACK_EXECUTABLE}" runtime "${folder}" COMMAND_ERROR_IS_FATAL ANY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${LCDPACK_EXECUTABLE}")
    target_sources(${target} PRIVATE "${folder}/lcdpack_rt.c")
    if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
      set_property(SOURCE "${folder}/lcdpack_rt.c" APPEND PROPERTY COMPILE_OPTIONS -ffunction-sections -fdata-sections)
    endif()
  endif()
endfunction()

cmake_policy(POP)
