set(data ${CMAKE_INSTALL_DATADIR})
set(generated ${PROJECT_BINARY_DIR}/generated)

install(TARGETS trunkline trunkline-cli)
install(DIRECTORY resources/examples DESTINATION ${data}/trunkline)
set(CMAKE_INSTALL_DOCDIR ${data}/doc/trunkline)
install(FILES README.md packaging/debian/copyright DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS)

install(FILES packaging/desktop/trunkline.desktop DESTINATION ${data}/applications)
install(FILES packaging/desktop/org.trunkline.Trunkline.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES packaging/desktop/trunkline-mime.xml DESTINATION ${data}/mime/packages RENAME trunkline.xml)
install(FILES resources/icons/trunkline.svg DESTINATION ${data}/icons/hicolor/scalable/apps)

# The program writes its own man page and completion, so they cannot drift from its verbs.
configure_file(packaging/desktop/trunkline.1 generated/trunkline.1 @ONLY)
configure_file(packaging/debian/changelog generated/changelog @ONLY)
add_custom_command(
    OUTPUT ${generated}/trunkline-cli.1.gz ${generated}/trunkline.1.gz ${generated}/changelog.gz ${generated}/completion
    COMMAND trunkline-cli help --man > trunkline-cli.1
    COMMAND trunkline-cli help --bash-completion > completion
    COMMAND gzip -9 --no-name --keep --force trunkline-cli.1 trunkline.1 changelog
    DEPENDS trunkline-cli ${generated}/trunkline.1 ${generated}/changelog
    WORKING_DIRECTORY ${generated})
add_custom_target(man_pages ALL DEPENDS ${generated}/completion)
install(FILES ${generated}/trunkline.1.gz ${generated}/trunkline-cli.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/changelog.gz DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES ${generated}/completion DESTINATION ${data}/bash-completion/completions RENAME trunkline-cli)
