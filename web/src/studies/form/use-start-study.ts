import { useNavigate } from 'react-router';
import { tabStore } from '../../ui/storage';
import { STUDY_DRAFT_KEY, type StudyForm } from './study-form';

/** Opens the page for a new study with its form filled in. */
export function useStartStudy(): (form: StudyForm) => void {
  const navigate = useNavigate();
  return (form) => {
    tabStore.write(STUDY_DRAFT_KEY, form);
    void navigate('/studies/new');
  };
}
