import { ChevronDown, CircleUser } from 'lucide-react';
import { Suspense, useEffect } from 'react';
import { NavLink, Outlet, useLocation } from 'react-router';
import { AccountDialog } from '../access/account-dialog';
import { ClaimNote } from '../access/claim';
import { useIdentity } from '../access/identity';
import { capitalised } from '../wording/names';
import { DialogButton } from '../ui/dialog-button';
import { Loading } from '../ui/states';
import { Brand } from './brand';
import { CrashBarrier } from './crash-barrier';
import classes from './shell.module.css';

/** In the order of a sale. */
const OPERATOR_SECTIONS = ['grids', 'networks', 'maps', 'studies', 'auctions', 'operators'];

export function Frame() {
  const { party } = useIdentity();
  const { pathname } = useLocation();
  useEffect(() => {
    scrollTo(0, 0);
  }, [pathname]);

  return (
    <>
      <header className={`${classes.top} no-print`}>
        <a className={classes.skip} href="#content">
          Skip to the content
        </a>
        <div className={classes.bar}>
          <Brand />
          {party.role === 'operator' && (
            <nav className={classes.sections} aria-label="Sections">
              {OPERATOR_SECTIONS.map((section) => (
                <NavLink key={section} to={`/${section}`}>
                  {capitalised(section)}
                </NavLink>
              ))}
            </nav>
          )}
          <DialogButton
            variant="transparent"
            className={classes.party}
            aria-label={`Account: ${party.name}`}
            leftSection={<CircleUser size={17} />}
            rightSection={<ChevronDown size={14} />}
            dialog={(close) => <AccountDialog onClose={close} />}
          >
            <span className={classes.name}>{party.name}</span>
          </DialogButton>
        </div>
      </header>
      <main id="content" className={classes.main} tabIndex={-1}>
        <ClaimNote />
        <CrashBarrier place={pathname}>
          <Suspense fallback={<Loading />}>
            <Outlet />
          </Suspense>
        </CrashBarrier>
      </main>
    </>
  );
}
