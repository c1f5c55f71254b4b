from iwdcore.cli import main

raise SystemExit(main())
