edenvm_shell_tests(scripts)
